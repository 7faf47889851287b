package io.athanor.internal.state;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the entities that a value refers to, inside embedded values too. */
public final class Related {

    private Related() {}

    public static void forEachMapping(@Nullable Mapping mapping, Consumer<ReferenceMapping> action) {
        if (mapping instanceof ReferenceMapping reference) {
            action.accept(reference);
        } else if (mapping instanceof EmbeddedMapping embedded) {
            embedded.attributes().forEach(attribute -> forEachMapping(attribute.mapping(), action));
        }
    }

    public static void forEach(
            @Nullable Mapping mapping, @Nullable Object value, BiConsumer<ReferenceMapping, Object> action) {
        if (value == null) {
            return;
        }
        if (mapping instanceof ReferenceMapping reference) {
            action.accept(reference, value);
        } else if (mapping instanceof EmbeddedMapping embedded) {
            for (Attribute attribute : embedded.attributes()) {
                if (!(attribute.mapping() instanceof BasicMapping)) {
                    forEach(attribute.mapping(), attribute.get(value), action);
                }
            }
        }
    }
}
