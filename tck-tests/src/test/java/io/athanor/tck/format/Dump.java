package io.athanor.tck.format;

import io.athanor.schema.TableInfo;
import io.athanor.tck.support.TestDatabase;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes what a database holds as its own SQL, with plain JDBC and so with none of the provider's conversions. */
abstract class Dump {
    private static final Pattern SEQUENCE = Pattern.compile("create sequence (?:if not exists )?(\\S+) .*");

    final TestDatabase database;

    private Dump(TestDatabase database) {
        this.database = database;
    }

    static Dump of(TestDatabase database) {
        return switch (database.vendor()) {
            case H2 -> new H2(database);
            case DERBY -> new Derby(database);
            case POSTGRESQL -> new Postgresql(database);
            case MARIADB -> new Mariadb(database);
        };
    }

    /** The statements that make the database again: its sequences where they stand, its tables, its rows and then their foreign keys. */
    final List<String> script(List<String> schema, List<TableInfo> tables) {
        List<String> script = new ArrayList<>();
        for (String sql : schema) {
            Matcher sequence = SEQUENCE.matcher(sql);
            if (sequence.matches()) {
                script.addAll(sequence(sql, sequence.group(1)));
            } else if (!sql.startsWith("alter")) {
                script.add(sql);
            }
        }
        for (TableInfo table : tables) {
            script.addAll(inserts(table.sqlName()));
            table.columns().stream()
                    .filter(TableInfo.ColumnInfo::identity)
                    .forEach(column -> script.add(identity(table.name(), column.name())));
        }
        schema.stream().filter(sql -> sql.startsWith("alter")).forEach(script::add);
        return script;
    }

    /** An insert for each row, in the order of their text. */
    List<String> inserts(String table) {
        return database.onConnection(connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery("select * from " + table)) {
                List<String> inserts = new ArrayList<>();
                while (rows.next()) {
                    StringJoiner values = new StringJoiner(", ", "insert into " + table + " values (", ")");
                    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                        values.add(literal(rows, column));
                    }
                    inserts.add(values.toString());
                }
                return inserts.stream().sorted().toList();
            }
        });
    }

    String literal(ResultSet row, int column) throws SQLException {
        int type = row.getMetaData().getColumnType(column);
        if (List.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB)
                .contains(type)) {
            byte[] bytes = row.getBytes(column);
            return bytes == null ? "null" : bytes(HexFormat.of().formatHex(bytes), type);
        }
        String text = row.getString(column);
        return text == null ? "null" : text(text, type);
    }

    String bytes(String hex, int type) {
        return "X'" + hex + "'";
    }

    String text(String text, int type) {
        return "'" + text.replace("'", "''") + "'";
    }

    abstract List<String> sequence(String create, String name);

    abstract String identity(String table, String column);

    final String value(String query) {
        return database.rows(query).get(0);
    }

    private static final class H2 extends Dump {
        H2(TestDatabase database) {
            super(database);
        }

        @Override
        List<String> inserts(String table) {
            return database.rows("script simple nosettings blocksize 100000 table " + table).stream()
                    .filter(sql -> sql.startsWith("INSERT"))
                    .map(sql -> sql.replace("\"PUBLIC\".", "").replaceFirst(";$", ""))
                    .sorted()
                    .toList();
        }

        @Override
        List<String> sequence(String create, String name) {
            return List.of(
                    create, "alter sequence " + name + " restart with " + value("select next value for " + name));
        }

        @Override
        String identity(String table, String column) {
            return "alter table " + table + " alter column " + column + " restart with "
                    + value(
                            "select identity_base from information_schema.columns where table_name = '%s' and column_name = '%s'"
                                    .formatted(table, column));
        }
    }

    private static final class Derby extends Dump {
        Derby(TestDatabase database) {
            super(database);
        }

        @Override
        String bytes(String hex, int type) {
            return type == Types.BLOB ? "cast(" + super.bytes(hex, type) + " as blob)" : super.bytes(hex, type);
        }

        @Override
        String text(String text, int type) {
            return List.of(Types.CHAR, Types.VARCHAR, Types.CLOB, Types.DATE, Types.TIME, Types.TIMESTAMP)
                            .contains(type)
                    ? super.text(text, type)
                    : text;
        }

        /** It cannot alter a sequence. */
        @Override
        List<String> sequence(String create, String name) {
            return List.of(
                    create.replaceFirst("start with \\d+", "start with " + value("values next value for " + name)));
        }

        @Override
        String identity(String table, String column) {
            return "alter table " + table + " alter column " + column + " restart with "
                    + value("values syscs_util.syscs_peek_at_identity(current schema, '" + table + "')");
        }
    }

    private static final class Postgresql extends Dump {
        Postgresql(TestDatabase database) {
            super(database);
        }

        @Override
        String literal(ResultSet row, int column) throws SQLException {
            return row.getMetaData().getColumnTypeName(column).equals("oid") && row.getString(column) != null
                    ? "lo_from_bytea(0, '" + value("select lo_get(" + row.getString(column) + ")") + "')"
                    : super.literal(row, column);
        }

        @Override
        String bytes(String hex, int type) {
            return "'\\x" + hex + "'";
        }

        @Override
        List<String> sequence(String create, String name) {
            return List.of(create, standing(name));
        }

        @Override
        String identity(String table, String column) {
            return standing(value("select pg_get_serial_sequence('%s', '%s')".formatted(table, column))
                    .replaceFirst(".*\\.", ""));
        }

        private String standing(String sequence) {
            return "select setval('%s', %s, false)".formatted(sequence, value("select nextval('" + sequence + "')"));
        }
    }

    private static final class Mariadb extends Dump {
        Mariadb(TestDatabase database) {
            super(database);
        }

        @Override
        String literal(ResultSet row, int column) throws SQLException {
            return row.getMetaData().getColumnTypeName(column).equals("BIT")
                    ? String.valueOf(row.getObject(column))
                    : super.literal(row, column);
        }

        @Override
        String text(String text, int type) {
            return super.text(text.replace("\\", "\\\\"), type);
        }

        @Override
        List<String> sequence(String create, String name) {
            return List.of(
                    create, "alter sequence " + name + " restart with " + value("select next value for " + name));
        }

        @Override
        String identity(String table, String column) {
            return "alter table " + table + " auto_increment = "
                    + value(
                            "select auto_increment from information_schema.tables where table_schema = database() and table_name = '"
                                    + table + "'");
        }
    }
}
