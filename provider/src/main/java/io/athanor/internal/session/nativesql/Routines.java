package io.athanor.internal.session.nativesql;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What the database's catalog says of procedures. Each is looked up once, and only if a call depends on it. */
final class Routines {
    private static final Pattern PART = Pattern.compile("\"[^\"]+\"|`[^`]+`|[^.]+");

    /** @param signatures the names of the parameters, in lower case, of each routine of that name */
    record Routine(boolean function, Collection<List<String>> signatures) {}

    private final Map<QualifiedName, Routine> known = new ConcurrentHashMap<>();

    /** @throws IllegalArgumentException if the text is no name */
    static QualifiedName name(String text) {
        List<Identifier> parts = PART.matcher(text.strip())
                .results()
                .map(part -> Identifier.of(part.group()))
                .toList();
        int count = parts.size();
        if (count == 0 || count > 3) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not the name of a procedure. Give it as name or schema.name.");
        }
        return new QualifiedName(
                count > 2 ? parts.get(0) : null, count > 1 ? parts.get(count - 2) : null, parts.get(count - 1));
    }

    Routine describe(QualifiedName name, SqlRunner runner) {
        Routine routine = known.get(name);
        if (routine == null) {
            routine = runner.withConnection(connection ->
                    read(name, connection, runner.database().dialect().syntax()));
            if (routine.function() || !routine.signatures().isEmpty()) {
                known.put(name, routine);
            }
        }
        return routine;
    }

    private static Routine read(QualifiedName name, Connection connection, SqlSyntax syntax) throws SQLException {
        DatabaseMetaData catalog = connection.getMetaData();
        Identifier qualifier = name.schema();
        String owner = qualifier == null ? null : syntax.storedName(qualifier);
        boolean schemas = catalog.supportsSchemasInProcedureCalls();
        String database = schemas ? null : owner != null ? owner : connection.getCatalog();
        String schema = schemas ? owner : null;
        String stored = syntax.storedName(name.name());
        Map<String, List<String>> signatures = new LinkedHashMap<>();
        try (ResultSet columns = catalog.getProcedureColumns(database, schema, stored, "%")) {
            while (columns.next()) {
                int kind = columns.getInt("COLUMN_TYPE");
                boolean parameter = kind != DatabaseMetaData.procedureColumnReturn
                        && kind != DatabaseMetaData.procedureColumnResult;
                if (parameter && stored.equalsIgnoreCase(columns.getString("PROCEDURE_NAME"))) {
                    signatures
                            .computeIfAbsent(columns.getString("SPECIFIC_NAME"), specific -> new ArrayList<>())
                            .add(String.valueOf(columns.getString("COLUMN_NAME"))
                                    .toLowerCase(Locale.ROOT));
                }
            }
        }
        boolean function = false;
        if (syntax.grammar().natives().callsFunctionsDifferently()) {
            try (ResultSet procedures = catalog.getProcedures(database, schema, stored);
                    ResultSet functions = catalog.getFunctions(database, schema, stored)) {
                function = !has(procedures, "PROCEDURE_NAME", stored) && has(functions, "FUNCTION_NAME", stored);
            }
        }
        return new Routine(function, signatures.values());
    }

    /** The name was searched for as a pattern, in which an underscore matches any character. */
    private static boolean has(ResultSet rows, String column, String name) throws SQLException {
        while (rows.next()) {
            if (name.equals(rows.getString(column))) {
                return true;
            }
        }
        return false;
    }
}
