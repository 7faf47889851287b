package io.athanor.annotations;

import io.athanor.Loading;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * How a relationship or an element collection loads, where a query does not say. It replaces the fetch type.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "account") @Load(Loading.NEVER)
 * List<Entry> entries = new ArrayList<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Load {

    /** The default loading. */
    Loading value();
}
