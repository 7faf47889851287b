package io.athanor.schema;

import jakarta.persistence.Query;
import java.util.List;

/**
 * Describes a factory's database and mappings. It changes nothing, and reads the database anew on each call, outside the
 * caller's transaction.
 *
 * <pre>{@code
 * SchemaDiff diff = factory.inspector().diff();
 * if (!diff.isEmpty()) {
 *     System.out.print(diff.script());
 * }
 * }</pre>
 */
public interface Inspector {

    /** The tables and views of the connection's schema, mapped or not, by name. */
    List<TableInfo> tables();

    /**
     * A table or view.
     *
     * @param name as a mapping would give it, with its schema and a dot before it if it is in another
     * @throws IllegalArgumentException if there is none of that name
     */
    TableInfo table(String name);

    /**
     * The tables and columns of an entity.
     *
     * @throws IllegalArgumentException if the class is not an entity of this unit
     */
    MappingInfo mapping(Class<?> entityClass);

    /**
     * What a query selects, without running it. An update, a delete and a procedure have no columns.
     *
     * @param query made by a session that is still open; its parameters need not be set
     */
    List<ResultColumn> columns(Query query);

    /** What the database lacks, or has otherwise, than the mappings call for. */
    SchemaDiff diff();
}
