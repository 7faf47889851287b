package io.athanor.internal.query.tree;

import java.util.List;

/** Tells which paths of a query lead to one value in each row, however they are spelled. */
public final class SameValues {
    private final List<Source> sources;

    public SameValues(List<Source> sources) {
        this.sources = sources;
    }

    /** Whether a join follows an attribute of the value, or of something embedded in it. */
    public boolean owns(Path value, Source.Join join) {
        for (Path owner = join.path(); owner instanceof Path.Get || owner instanceof Path.Treat; ) {
            owner = owner instanceof Path.Get get ? get.owner() : ((Path.Treat) owner).owner();
            if (same(owner, value)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the two lead to one entity or embedded value, wherever both have one. */
    public boolean same(Path first, Path second) {
        return spelledOut(first).equals(spelledOut(second));
    }

    /** The path with no treats, and with the variable of each join to a single value replaced by the path of that join. */
    private Path spelledOut(Path path) {
        if (path instanceof Path.Treat treat) {
            return spelledOut(treat.owner());
        }
        if (path instanceof Path.Get get) {
            return new Path.Get(spelledOut(get.owner()), get.attribute());
        }
        if (path instanceof Path.Variable variable) {
            for (Source source : sources) {
                if (source instanceof Source.Join join
                        && join.id() == variable.source()
                        && !(join.path().type() instanceof QueryType.Plural)) {
                    return spelledOut(join.path());
                }
            }
        }
        return path;
    }
}
