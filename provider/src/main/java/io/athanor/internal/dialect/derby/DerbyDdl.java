package io.athanor.internal.dialect.derby;

import static io.athanor.internal.dialect.derby.DerbyCasts.MAX_DIGITS;
import static io.athanor.internal.dialect.derby.DerbyCasts.MAX_VARCHAR;

import io.athanor.internal.dialect.ColumnTypes;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Derby has no {@code if exists}, no cascading drop and no comments. */
final class DerbyDdl extends Ddl {

    DerbyDdl(SqlSyntax syntax) {
        super(syntax, new DerbyTypes());
    }

    @Override
    public boolean dropCascades() {
        return false;
    }

    @Override
    public boolean hasIfExists() {
        return false;
    }

    @Override
    protected String sequenceType() {
        return " as bigint";
    }

    @Override
    public String dropSequence(QualifiedName sequence) {
        return super.dropSequence(sequence) + " restrict";
    }

    @Override
    public List<String> comments(TableDefinition table) {
        return List.of();
    }

    @Override
    public int maxPrecision() {
        return MAX_DIGITS;
    }

    @Override
    public @Nullable String setIncrement(Sequence sequence) {
        return null;
    }

    /** A unique constraint on a column that allows null has an index that counts as not unique. */
    @Override
    public BoundSql hiddenUniqueIndexes(String storedSchema, String storedTable) {
        return new BoundSql(
                "select g.conglomeratename from sys.sysconstraints c join sys.syskeys k on k.constraintid = c.constraintid"
                        + " join sys.sysconglomerates g on g.conglomerateid = k.conglomerateid"
                        + " join sys.systables t on t.tableid = c.tableid join sys.sysschemas s on s.schemaid = t.schemaid"
                        + " where c.type = 'U' and s.schemaname = ? and t.tablename = ?",
                new SqlType[] {Scalar.VARCHAR, Scalar.VARCHAR},
                new Object[] {storedSchema, storedTable});
    }

    /** Derby can only lengthen a varchar. For any other change the values move to a new column. */
    @Override
    public List<String> changeType(QualifiedName table, ColumnDefinition column, ColumnInfo live) {
        String type = types.of(column);
        if (live.type() == JDBCType.VARCHAR && type.matches("varchar\\(\\d+\\)")) {
            return super.changeType(table, column, live);
        }
        String name = syntax.name(column.name());
        String value =
                Number.class.isAssignableFrom(live.javaType()) && column.type().storedClass() == String.class
                        ? "rtrim(char(" + name + "))"
                        : name;
        List<String> statements = new ArrayList<>(List.of(
                alter(table) + "add column athanor_new " + type,
                "update " + syntax.name(table) + " set athanor_new = cast(" + value + " as " + type + ")",
                alter(table) + "drop column " + name + " restrict",
                "rename column " + syntax.name(table) + ".athanor_new to " + name));
        if (live.defaultValue().isPresent()
                && !live.identity()
                && column.options().startsWith("default ")) {
            statements.add(alter(table) + "alter column " + name + " with " + column.options());
        }
        if (!column.nullable()) {
            statements.add(changeNullability(table, column));
        }
        return statements;
    }

    private static final class DerbyTypes extends ColumnTypes {

        private static final int MAX_CHAR_LENGTH = 254;

        @Override
        protected String array(Scalar element, ColumnDefinition column) {
            return "varchar(" + MAX_VARCHAR + ") for bit data";
        }

        @Override
        protected String scalar(Scalar type, ColumnDefinition column) {
            int length = length(column);
            return switch (type) {
                case DECIMAL ->
                    column.precision() > MAX_DIGITS
                            ? "decimal(" + MAX_DIGITS + "," + Math.min(column.scale(), MAX_DIGITS) + ")"
                            : "decimal" + digits(column, MAX_DIGITS);
                case CHAR -> length > MAX_CHAR_LENGTH ? scalar(Scalar.VARCHAR, column) : super.scalar(type, column);
                case VARCHAR -> length > MAX_VARCHAR ? "clob" : super.scalar(type, column);
                case VARBINARY -> length > MAX_VARCHAR ? "blob" : "varchar(" + length + ") for bit data";
                case TIME, TIME_WITH_ZONE -> "time";
                case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "timestamp";
                case JSON -> "clob";
                case UUID -> "char(16) for bit data";
                default -> super.scalar(type, column);
            };
        }
    }
}
