package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.ColumnTypes;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.util.List;
import java.util.stream.Collectors;

/** PostgreSQL's statements and column types. */
final class PostgreSqlDdl extends Ddl {

    PostgreSqlDdl(SqlSyntax syntax) {
        super(syntax, new PostgreSqlTypes());
    }

    @Override
    public String truncate(List<QualifiedName> tables) {
        return tables.stream().map(syntax::name).collect(Collectors.joining(", ", "truncate table ", ""));
    }

    @Override
    public List<String> changeType(QualifiedName table, ColumnDefinition column, ColumnInfo live) {
        String alter = super.changeType(table, column, live).get(0);
        // An explicit cast to a varchar would cut a value that is too long, where the implicit one fails.
        return List.of(
                column.type() == Scalar.VARCHAR
                        ? alter
                        : alter + " using cast(" + syntax.name(column.name()) + " as " + types.of(column) + ")");
    }

    private static final class PostgreSqlTypes extends ColumnTypes {
        private static final int MAX_LENGTH = 10_485_760;

        @Override
        protected String scalar(Scalar type, ColumnDefinition column) {
            return switch (type) {
                case VARCHAR -> length(column) > MAX_LENGTH ? "text" : super.scalar(type, column);
                case JSON -> "jsonb";
                case VARBINARY -> "bytea";
                case CLOB, BLOB -> "oid";
                default -> super.scalar(type, column);
            };
        }
    }
}
