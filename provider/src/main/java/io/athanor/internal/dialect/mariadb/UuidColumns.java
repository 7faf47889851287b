package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.TableDefinition;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * In which form a unit's tables take a UUID. A {@code uuid} column takes text or bytes, a {@code char} only text and a
 * {@code binary(16)} only bytes, and the server does not tell what a marker is compared with. So the catalog is asked,
 * when the first UUID is bound.
 */
final class UuidColumns {
    private final Supplier<SchemaDefinition> mapped;
    private volatile @Nullable Boolean binary;

    UuidColumns(Supplier<SchemaDefinition> mapped) {
        this.mapped = mapped;
    }

    /** @throws PersistenceException if neither form fits all the columns */
    boolean takeBytes(Statement statement) throws SQLException {
        Boolean known = binary;
        if (known == null) {
            known = read(statement.getConnection());
            binary = known;
        }
        return known;
    }

    private boolean read(Connection connection) throws SQLException {
        List<String> bytes = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        for (TableDefinition table : mapped.get().tables()) {
            List<String> names = table.columns().stream()
                    .filter(column -> column.type() == SqlType.Scalar.UUID)
                    .map(column -> column.name().text())
                    .toList();
            Map<String, String> types = names.isEmpty() ? Map.of() : types(table.name(), connection);
            for (String name : names) {
                String type = types.getOrDefault(name, "uuid");
                if (!type.equals("uuid")) {
                    (type.endsWith("binary") || type.endsWith("blob") ? bytes : texts).add(table.name() + "." + name);
                }
            }
        }
        if (!bytes.isEmpty() && !texts.isEmpty()) {
            throw new PersistenceException(
                    "The unit keeps UUIDs as bytes in " + bytes.get(0) + " and as text in " + texts.get(0)
                            + ", and MariaDB cannot be sent one in a form that fits both. Change one kind of column to the type uuid,"
                            + " or give its attributes an AttributeConverter.");
        }
        return !bytes.isEmpty();
    }

    private static Map<String, String> types(QualifiedName table, Connection connection) throws SQLException {
        Identifier schema = table.schema() != null ? table.schema() : table.catalog();
        try (PreparedStatement query =
                connection.prepareStatement("select column_name, data_type from information_schema.columns"
                        + " where table_schema = coalesce(?, database()) and table_name = ?")) {
            query.setString(1, schema == null ? null : schema.text());
            query.setString(2, table.name().text());
            Map<String, String> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            try (ResultSet columns = query.executeQuery()) {
                while (columns.next()) {
                    types.put(columns.getString(1), columns.getString(2));
                }
            }
            return types;
        }
    }
}
