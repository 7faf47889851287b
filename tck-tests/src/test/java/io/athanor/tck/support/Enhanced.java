package io.athanor.tck.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The tests need enhanced classes. They run, on every database, only in the build's run under the agent. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = Enhanced.PROPERTY, matches = "true")
public @interface Enhanced {
    /** The system property that is true under the agent. */
    String PROPERTY = "athanor.test.enhanced";
}
