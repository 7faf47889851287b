package io.athanor.tck.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A test that runs once on each database. It, and its {@code @BeforeEach} methods, may take two kinds of parameter:
 *
 * <ul>
 *   <li>a {@link Unit}: a new factory over the tables of the class's {@link Entities}, which are created once;
 *   <li>a {@link TestDatabase}: an empty schema of this test's own, for a mapping or settings that only it needs.
 * </ul>
 *
 * <pre>{@code
 * @Entities(Book.class)
 * class BookTest {
 *     @DatabaseTest
 *     void insertsAreBatched(Unit unit) {
 *         assertThat(unit.sentBy(session -> books.forEach(session::persist))).containsExactly("insert book x3");
 *     }
 * }
 * }</pre>
 *
 * A test fails if it leaves a connection open. The build runs it once more, on one database, with the classes enhanced:
 * see {@link Enhanced} and {@link Plain}.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("database")
@TestTemplate
@ExtendWith(EachDatabase.class)
public @interface DatabaseTest {
    /** The test is skipped on a database that lacks one of these. */
    Capability[] needs() default {};

    /** Runs on one database only, for behaviour in which the database plays no part. */
    boolean once() default false;
}
