package io.athanor.internal.query.resolve;

import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Through;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that an entity has in queries besides those of its attributes: {@code @Synonym} and {@code @Through}. */
public final class NamedPaths {
    private NamedPaths() {}

    public static @Nullable AttributePath find(EntityType entity, String name) {
        for (Through through : entity.throughs()) {
            if (through.name().equals(name)) {
                return through.path();
            }
        }
        return name == null ? null : entity.synonyms().get(name);
    }

    static List<String> names(EntityType entity) {
        List<String> names = new ArrayList<>(entity.synonyms().keySet());
        entity.throughs().forEach(through -> names.add(through.name()));
        return names;
    }
}
