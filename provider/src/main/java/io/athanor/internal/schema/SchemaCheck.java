package io.athanor.internal.schema;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.text.Nearest;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;

/** Finds what would keep a unit from working on a database. A column of a type that can be read and written passes. */
final class SchemaCheck {

    private enum Family {
        TRUTH,
        NUMBER,
        TEXT,
        BYTES,
        TEMPORAL,
        ARRAY,
        UNKNOWN
    }

    private final Catalog catalog;
    private final SqlSyntax syntax;
    private final List<String> faults = new ArrayList<>();

    SchemaCheck(SqlRunner runner) {
        this.catalog = new Catalog(runner);
        this.syntax = runner.database().dialect().syntax();
    }

    List<String> faults(SchemaDefinition schema) {
        schema.tables().forEach(this::check);
        for (Sequence sequence : schema.sequences()) {
            if (catalog.sequenceIncrement(sequence.name()).isEmpty()) {
                faults.add("The sequence " + sequence.name() + " is missing.");
            }
        }
        return faults;
    }

    private void check(TableDefinition table) {
        Map<String, Catalog.Column> live = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        catalog.columns(table.name()).forEach(column -> live.put(column.name(), column));
        if (live.isEmpty()) {
            faults.add("The table " + table.name() + " is missing."
                    + Nearest.suggestion(table.name().name().text(), catalog.tablesBeside(table.name())));
            return;
        }
        List<ColumnDefinition> missing = new ArrayList<>();
        for (ColumnDefinition column : table.columns()) {
            Catalog.Column found = live.remove(syntax.storedName(column.name()));
            if (found == null) {
                missing.add(column);
            } else if (column.definition().isBlank() && !fits(column.type(), found)) {
                faults.add("The column " + table.name() + "." + column.name() + " is of type " + found.typeName()
                        + ", which cannot hold the mapped " + column.type().storedClass().getSimpleName() + ".");
            }
        }
        for (ColumnDefinition column : missing) {
            faults.add("The column " + table.name() + "." + column.name() + " is missing."
                    + Nearest.suggestion(column.name().text(), live.keySet()));
        }
    }

    private static boolean fits(SqlType type, Catalog.Column column) {
        Family found = family(column);
        if (found == Family.UNKNOWN) {
            return true;
        }
        if (!(type instanceof Scalar scalar)) {
            return found == Family.ARRAY || found == Family.TEXT || found == Family.BYTES;
        }
        return switch (scalar) {
            case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT -> found == Family.TRUTH || found == Family.NUMBER;
            case REAL, DOUBLE, DECIMAL -> found == Family.NUMBER;
            case CHAR, VARCHAR, CLOB, JSON -> found == Family.TEXT;
            case VARBINARY, BLOB -> found == Family.BYTES;
            case DATE, TIME, TIMESTAMP, TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE -> found == Family.TEMPORAL;
            case UUID -> found == Family.TEXT || found == Family.BYTES;
            case UNKNOWN -> true;
        };
    }

    private static Family family(Catalog.Column column) {
        // A reference to a large object shows as the number that it is.
        if (column.typeName().equals("oid")) {
            return Family.UNKNOWN;
        }
        return switch (column.jdbcType()) {
            case Types.BOOLEAN, Types.BIT -> Family.TRUTH;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.REAL, Types.FLOAT, Types.DOUBLE, Types.NUMERIC, Types.DECIMAL -> Family.NUMBER;
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB, Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> Family.TEXT;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Family.BYTES;
            case Types.DATE, Types.TIME, Types.TIMESTAMP, Types.TIME_WITH_TIMEZONE, Types.TIMESTAMP_WITH_TIMEZONE -> Family.TEMPORAL;
            case Types.ARRAY -> Family.ARRAY;
            default -> Family.UNKNOWN;
        };
    }
}
