package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.Upsert;
import io.athanor.internal.sql.render.ArrayLists;
import io.athanor.internal.sql.render.Casts;
import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.render.Form;
import io.athanor.internal.sql.render.Grammar;
import io.athanor.internal.sql.render.Literals;
import io.athanor.internal.sql.render.Names;
import io.athanor.internal.sql.render.Natives;
import io.athanor.internal.sql.render.Upserts;
import java.util.List;
import java.util.stream.Collectors;

/** SQL as PostgreSQL takes it. */
public final class PostgreSqlSyntax {
    private static final String RESERVED = """
            all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate
            collation column concurrently constraint create cross current_catalog current_date current_role
            current_schema current_time current_timestamp current_user default deferrable desc distinct do else end
            except false fetch for foreign freeze from full grant group having ilike in initially inner intersect into
            is isnull join lateral leading left like limit localtime localtimestamp natural not notnull null offset on
            only or order outer overlaps placing primary references returning right select session_user similar some
            symmetric system_user table tablesample then to trailing true union unique user using variadic verbose when
            where window with""";

    private static final int NAME_BYTES = 63;

    private PostgreSqlSyntax() {}

    public static SqlSyntax create() {
        return new SqlSyntax(new Grammar(
                new Names('"', Names.Folding.LOWER, RESERVED, NAME_BYTES),
                new EscapeStrings(),
                new TypedByDriver(),
                new PostgreSqlFunctions(),
                new ArrayLists(),
                new CheapJoins(),
                new PostgreSqlLocking(),
                new OnConflict(),
                new ProceduresAndFunctions()));
    }

    /** An escape string reads the same whatever {@code standard_conforming_strings} is. */
    private static final class EscapeStrings extends Literals {
        @Override
        public String string(String text) {
            return text.indexOf('\\') < 0 ? super.string(text) : 'E' + super.string(text.replace("\\", "\\\\"));
        }
    }

    /** The driver sends the type of a number, a string or a boolean along, but leaves that of a time open. */
    private static final class TypedByDriver extends Casts {
        @Override
        public String typeName(Form form) {
            if (form.type() == Scalar.CLOB || form.type() == Scalar.JSON) {
                return form.type() == Scalar.CLOB ? "text" : "jsonb";
            }
            return form.type().storedClass() == byte[].class ? "bytea" : super.typeName(form);
        }

        @Override
        public boolean needsCast(SqlType type) {
            Class<?> stored = type.storedClass();
            return type.isLargeObject()
                    || (stored != String.class && stored != Boolean.class && !Number.class.isAssignableFrom(stored));
        }
    }

    /** The driver reads JDBC's escape for a call as that of a function, unless it is set up otherwise. */
    private static final class ProceduresAndFunctions extends Natives {
        @Override
        public boolean hasCursorParameters() {
            return true;
        }

        @Override
        public boolean callsFunctionsDifferently() {
            return true;
        }

        @Override
        public String call(String name, List<Passing> parameters, boolean function) {
            if (!function) {
                return "call " + name + markers(parameters.size());
            }
            return parameters.stream().allMatch(Passing.IN::equals)
                    ? "select * from " + name + markers(parameters.size())
                    : super.call(name, parameters, true);
        }
    }

    /** Many subqueries make a query look so costly that it is compiled to machine code, which takes seconds. */
    private static final class CheapJoins extends Clauses {
        @Override
        public boolean prefersJoins() {
            return true;
        }
    }

    private static final class OnConflict extends Upserts {
        @Override
        public Upsert.Text render(Upsert upsert, Grammar grammar) {
            Names names = grammar.names();
            String key = upsert.keyColumns().stream().map(names::render).collect(Collectors.joining(", "));
            String changes = assignments(upsert, names, column -> "excluded." + names.render(column));
            String action = changes.isEmpty() ? "nothing" : "update set " + changes;
            return insertOr(" on conflict (" + key + ") do " + action, upsert, grammar);
        }
    }
}
