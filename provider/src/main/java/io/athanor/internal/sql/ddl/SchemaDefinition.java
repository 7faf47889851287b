package io.athanor.internal.sql.ddl;

import io.athanor.internal.sql.QualifiedName;
import java.util.List;

/** The tables and sequences that a persistence unit needs. */
public record SchemaDefinition(List<TableDefinition> tables, List<Sequence> sequences) {

    /** @param options SQL to append to the statement that creates it, or empty */
    public record Sequence(QualifiedName name, long start, int increment, String options) {}
}
