package io.athanor.internal.model;

import io.athanor.internal.access.References;
import io.athanor.internal.config.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Names an entity's rows and keys in the message of an error. A number that was generated says nothing about anybody, and
 * is always shown. Every other id or key is the user's data, and is left out unless the unit asks for values.
 */
public final class RowNames {
    private final EntityType type;
    private final boolean showsValues;

    RowNames(EntityType type, boolean showsValues) {
        this.type = type;
        this.showsValues = showsValues;
    }

    /** "Account with id 7", or "Account" if the id is hidden. */
    public String row(Object key) {
        return shows(key) ? type + " with id " + key : type.toString();
    }

    /** The same for an instance that the session need not have, and that may have no id yet. It loads nothing. */
    public String instance(Object entity) {
        Object key = hasGeneratedId(type) && !References.lacksId(entity)
                ? type.identity().keyOf(entity)
                : null;
        return key == null || (key instanceof Number number && number.longValue() == 0) ? type.toString() : row(key);
    }

    /** "id 7", or the other words if the id is hidden. */
    public String id(Object key, String hidden) {
        return shows(key) ? "id " + key : hidden;
    }

    /** A value that is no id after the words for it, as in "the natural key ada"; or the other words if it is hidden. */
    public String value(String words, @Nullable Object value, String hidden) {
        return showsValues ? words + " " + value : hidden;
    }

    /** For the end of a message: a sentence that says how to see the id, with its leading space; empty if it is shown. */
    public String howToSee(Object key) {
        return shows(key) ? "" : " Set " + Setting.LOG_VALUES.key() + " to see the id.";
    }

    /** Whether a message may have this id in it. */
    public boolean shows(Object key) {
        return showsValues || (Rows.part(key, 0) instanceof Number && hasGeneratedId(type));
    }

    /** An id that is taken from another entity is as harmless as that one's. */
    private static boolean hasGeneratedId(EntityType type) {
        Identity identity = type.identity();
        if (identity.slots().size() != 1) {
            return false;
        }
        for (AttributePath path : type.references()) {
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            if (identity.is(reference.slots())
                    && reference.byId()
                    && reference.target().root() != type.root()) {
                return hasGeneratedId(reference.target());
            }
        }
        return !identity.generated().isEmpty();
    }
}
