package io.athanor.internal.model;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.text.Unquoted;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.JsonbException;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Stores values as JSON. This is the one class that needs JSON-B, which a unit without {@code @Json} never loads. */
public final class JsonBinding {

    /** State is in fields, as in an entity. JSON-B's own rule would drop a private one that has no getter. */
    private static final class Fields implements PropertyVisibilityStrategy {
        @Override
        public boolean isVisible(Field field) {
            return true;
        }

        @Override
        public boolean isVisible(Method method) {
            return method.getDeclaringClass().isRecord();
        }
    }

    private record AsJson(Jsonb jsonb, Type type) implements OpaqueConversion {
        @Override
        public @Nullable Object toStored(@Nullable Object value) {
            try {
                return value == null ? null : jsonb.toJson(value, type);
            } catch (JsonbException e) {
                throw new PersistenceException(
                        "A " + type.getTypeName() + " could not be written as JSON", new Unquoted(e));
            }
        }

        @Override
        public @Nullable Object toJava(@Nullable Object stored) {
            try {
                return stored == null ? null : jsonb.fromJson(stored.toString(), type);
            } catch (JsonbException e) {
                throw new PersistenceException(
                        "The JSON in a column could not be read as a " + type.getTypeName()
                                + ". Correct the row or the class",
                        new Unquoted(e));
            }
        }
    }

    private final Jsonb jsonb = JsonbBuilder.create(new JsonbConfig().withPropertyVisibilityStrategy(new Fields()));

    /** @param generic the same class with its type arguments */
    public BasicType typeFor(Class<?> type, Type generic) {
        return new BasicType(type, SqlType.Scalar.JSON, new AsJson(jsonb, generic));
    }
}
