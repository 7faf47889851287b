package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A tag of the application's own, which the inspector hands back. Athanor does nothing else with it.
 *
 * <pre>{@code
 * @Info(key = "personal", value = "yes") String email;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(Info.Tags.class)
public @interface Info {

    /** The tag's name, which an element has at most once. */
    String key();

    /** Its value. */
    String value();

    /** Holds repeated tags. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
    @interface Tags {
        /** The tags. */
        Info[] value();
    }
}
