package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.ColumnTypes;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** MariaDB's statements and column types. */
final class MariaDbDdl extends Ddl {

    MariaDbDdl(SqlSyntax syntax) {
        super(syntax, new MariaDbTypes());
    }

    @Override
    public boolean dropCascades() {
        return false;
    }

    @Override
    public boolean schemasAreCatalogs() {
        return true;
    }

    @Override
    public String dropSchema(Identifier schema) {
        return "drop schema if exists " + syntax.name(schema);
    }

    @Override
    public String dropForeignKey(QualifiedName table, Identifier key) {
        return "alter table if exists " + syntax.name(table) + " drop foreign key if exists " + syntax.name(key);
    }

    @Override
    protected String identity() {
        return "auto_increment";
    }

    @Override
    protected String columnSuffix(ColumnDefinition column) {
        return comment(column.comment());
    }

    @Override
    protected String tableSuffix(TableDefinition table) {
        return " engine=InnoDB" + comment(table.comment());
    }

    /** The server keeps a check as text. It writes digits with a character set back as a string, and does not escape that. */
    @Override
    protected String literal(Object stored) {
        return stored instanceof String text && text.indexOf('\\') >= 0
                ? "x'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'"
                : super.literal(stored);
    }

    /** A comment takes only a plain string. Doubling is safe whether or not the server treats backslashes as escapes. */
    private static String comment(String text) {
        return text.isEmpty() ? "" : " comment '" + text.replace("\\", "\\\\").replace("'", "''") + "'";
    }

    @Override
    public List<String> comments(TableDefinition table) {
        return List.of();
    }

    @Override
    public List<String> changeType(QualifiedName table, ColumnDefinition column, ColumnInfo live) {
        return List.of(changeNullability(table, column));
    }

    /** MariaDB changes a column only by declaring all of it anew. */
    @Override
    public String changeNullability(QualifiedName table, ColumnDefinition column) {
        return alter(table) + "modify column " + declaration(column, column.nullable());
    }

    @Override
    public String allowNull(QualifiedName table, ColumnInfo live) {
        String size = switch (live.type()) {
            case CHAR, VARCHAR, BINARY, VARBINARY ->
                live.typeName().matches("(?i)(var)?(char|binary)") ? "(" + live.size() + ")" : "";
            case DECIMAL -> "(" + live.size() + "," + live.scale() + ")";
            case TIME, TIMESTAMP -> "(6)";
            default -> "";
        };
        String type = live.typeName().matches("(?i)enum|set")
                ? "text"
                : live.typeName().replaceFirst("^\\w+", "$0" + size);
        return alter(table) + "modify column " + syntax.name(Identifier.of(live.sqlName())) + " " + type + " null";
    }

    private static final class MariaDbTypes extends ColumnTypes {
        private static final int BYTES_PER_CHARACTER = 4;
        private static final int SMALL = 65_535;
        private static final int MEDIUM = 16_777_215;

        @Override
        protected String array(Scalar element, ColumnDefinition column) {
            return "json";
        }

        @Override
        protected String scalar(Scalar type, ColumnDefinition column) {
            long length = length(column);
            return switch (type) {
                case BOOLEAN -> "bit";
                case TINYINT -> "tinyint";
                // MariaDB hands out only six digits of a float column, which would not give the value back.
                case REAL -> "double precision";
                // It strips the spaces from a char, which would turn ' ' into no character at all.
                case CHAR, VARCHAR ->
                    length * BYTES_PER_CHARACTER > SMALL
                            ? large(length * BYTES_PER_CHARACTER, "text")
                            : "varchar(" + length + ")";
                case VARBINARY -> length >= SMALL / 2 ? large(length, "blob") : super.scalar(type, column);
                case CLOB -> "longtext";
                case BLOB -> "longblob";
                case TIME_WITH_ZONE -> "time" + secondDigits(column);
                case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "datetime" + secondDigits(column);
                default -> super.scalar(type, column);
            };
        }

        private static String large(long bytes, String family) {
            return bytes <= SMALL ? family : (bytes <= MEDIUM ? "medium" : "long") + family;
        }
    }
}
