package io.athanor.internal.query.resolve;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the select item that a sort key names, before either is resolved. Items count from 0, and -1 is none. */
final class ItemNames {
    private final Map<String, Integer> aliases = new HashMap<>();
    private final Map<String, Integer> paths = new HashMap<>();
    private final Map<String, Integer> attributes = new HashMap<>();

    ItemNames(List<Sentence.Item> items) {
        for (int i = 0; i < items.size(); i++) {
            String alias = items.get(i).alias();
            Term value = Term.bare(items.get(i).value());
            String path = JavaNames.spelledBy(value);
            if (alias != null) {
                aliases.putIfAbsent(Scope.fold(alias), i);
            }
            if (path != null) {
                paths.putIfAbsent(path, i);
            }
            if (value instanceof Term.Member member) {
                attributes.putIfAbsent(member.name(), i);
            }
        }
    }

    /** The item that a number in the text stands for. */
    static int byNumber(Term key, int count) {
        if (key.at() == Term.NOWHERE
                || !(Term.bare(key) instanceof Term.Constant given && given.value() instanceof Integer n)) {
            return -1;
        }
        if (n < 1 || n > count) {
            throw new QueryFault(key, "There is no select item " + n + ". They are numbered from 1 to " + count + ".");
        }
        return n - 1;
    }

    /** The item that has the key as its alias, or else is spelled like it. */
    int byName(Term key) {
        String name = JavaNames.spelledBy(Term.bare(key));
        return name == null ? -1 : aliases.getOrDefault(Scope.fold(name), paths.getOrDefault(name, -1));
    }

    /** The same, or else the item that ends in an attribute of that name. */
    int byNameOrAttribute(Term key) {
        int position = byName(key);
        return position < 0 && key instanceof Term.Name name ? attributes.getOrDefault(name.text(), -1) : position;
    }
}
