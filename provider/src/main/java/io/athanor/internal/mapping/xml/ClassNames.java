package io.athanor.internal.mapping.xml;

import org.jspecify.annotations.Nullable;

/** Loads the classes that XML files name. */
public final class ClassNames {

    private ClassNames() {}

    /** Null if there is none. A nested class may be written with a dot or with a dollar sign. */
    public static @Nullable Class<?> find(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            return dot < 0 ? null : find(name.substring(0, dot) + '$' + name.substring(dot + 1), loader);
        }
    }
}
