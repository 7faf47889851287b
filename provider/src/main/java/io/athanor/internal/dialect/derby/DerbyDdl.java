package io.athanor.internal.dialect.derby;

import io.athanor.internal.dialect.ColumnTypes;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.TableDefinition;
import java.util.List;
import java.util.UUID;
import io.athanor.internal.sql.SqlType.Scalar;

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

    private static final class DerbyTypes extends ColumnTypes {
        private static final int MAX_LENGTH = 32_672;
        private static final int MAX_CHAR_LENGTH = 254;
        private static final int MAX_PRECISION = 31;

        @Override
        protected String array(Scalar element, ColumnDefinition column) {
            return "varchar(" + MAX_LENGTH + ") for bit data";
        }

        @Override
        protected String scalar(Scalar type, ColumnDefinition column) {
            int length = length(column);
            return switch (type) {
                case DECIMAL ->
                    column.precision() > MAX_PRECISION
                            ? "decimal(" + MAX_PRECISION + "," + Math.min(column.scale(), MAX_PRECISION) + ")"
                            : "decimal" + digits(column, MAX_PRECISION);
                case CHAR -> length > MAX_CHAR_LENGTH ? scalar(Scalar.VARCHAR, column) : super.scalar(type, column);
                case VARCHAR -> length > MAX_LENGTH ? "clob" : super.scalar(type, column);
                case VARBINARY -> length > MAX_LENGTH ? "blob" : "varchar(" + length + ") for bit data";
                case TIME, TIME_WITH_ZONE -> "time";
                case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "timestamp";
                case JSON -> "clob";
                case UUID -> "char(16) for bit data";
                default -> super.scalar(type, column);
            };
        }
    }
}
