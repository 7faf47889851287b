package io.athanor.annotations;

import io.athanor.types.ValueType;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores an attribute by a type of the application's own. On another annotation, it makes that one stand for the type, whose constructor may then take the annotation.
 *
 * <pre>{@code
 * @StoredAs(Hashing.class) @Retention(RUNTIME)
 * @interface Hashed { int cost(); }
 *
 * @Hashed(cost = 12) String password;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface StoredAs {

    /** The type. */
    @SuppressWarnings("rawtypes") // A generic type has no class literal with arguments.
    Class<? extends ValueType> value();
}
