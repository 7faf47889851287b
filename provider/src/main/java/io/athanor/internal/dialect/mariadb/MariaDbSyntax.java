package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.Upsert;
import io.athanor.internal.sql.render.Casts;
import io.athanor.internal.sql.render.Form;
import io.athanor.internal.sql.render.Grammar;
import io.athanor.internal.sql.render.Lists;
import io.athanor.internal.sql.render.Literals;
import io.athanor.internal.sql.render.Locking;
import io.athanor.internal.sql.render.Names;
import io.athanor.internal.sql.render.Natives;
import io.athanor.internal.sql.render.Upserts;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFunction;
import io.athanor.internal.sql.tree.SqlStatement;
import java.nio.charset.StandardCharsets;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.Collectors;

/** SQL as MariaDB takes it. */
public final class MariaDbSyntax {
    /** With the functions whose names are keywords before a parenthesis, where a table's name often stands. */
    private static final String RESERVED = """
            accessible add all alter analyze and as asc asensitive before between bigint binary bit_and bit_or
            bit_xor blob both by call cascade case cast change char character check collate column condition
            constraint continue convert count create cross cume_dist curdate current_date current_role current_time
            current_timestamp current_user cursor curtime database databases date_add date_sub day_hour
            day_microsecond day_minute day_second dec decimal declare default delayed delete delete_domain_id
            dense_rank desc describe deterministic distinct distinctrow div do_domain_ids double drop dual each else
            elseif enclosed escaped except exists exit explain extract false fetch first_value float float4 float8
            for force foreign from fulltext general grant group group_concat having high_priority hour_microsecond
            hour_minute hour_second if ignore ignore_domain_ids ignore_server_ids in index infile inner inout
            insensitive insert int int1 int2 int3 int4 int8 integer intersect interval into is iterate join
            json_arrayagg json_objectagg key keys kill lag lead leading leave left like limit linear lines load
            localtime localtimestamp lock long longblob longtext loop low_priority master_demote_to_replica
            master_demote_to_slave master_heartbeat_period master_ssl_verify_server_cert match max maxvalue median
            mediumblob mediumint mediumtext mid middleint min minute_microsecond minute_second mod modifies natural
            no_write_to_binlog not now nth_value ntile null numeric offset on optimize option optionally or order
            out outer outfile over page_checksum parse_vcol_expr partition percent_rank percentile_cont
            percentile_disc portion position precision primary procedure purge range rank read read_write reads real
            recursive ref_system_id references regexp release rename repeat replace require resignal restrict return
            returning revoke right rlike row_number rows schema schemas second_microsecond select sensitive
            separator set show signal slow smallint spatial specific sql sql_big_result sql_buffer_result sql_cache
            sql_calc_found_rows sql_no_cache sql_small_result sqlexception sqlstate sqlwarning ssl starting
            stats_auto_recalc stats_persistent stats_sample_pages std stddev stddev_pop stddev_samp straight_join
            substr substring sum table terminated then tinyblob tinyint tinytext to trailing trigger trim true undo
            union unique unlock unsigned update usage use using utc_date utc_time utc_timestamp value values var_pop
            var_samp varbinary varchar varcharacter variance varying vector when where while window with write xor
            year_month zerofill""";

    private MariaDbSyntax() {}

    public static SqlSyntax create() {
        return new SqlSyntax(new Grammar(
                new Names('`', Names.Folding.NONE, RESERVED),
                new BackslashStrings(),
                new MariaDbCasts(),
                new MariaDbFunctions(),
                new Lists(),
                new MariaDbClauses(),
                new LockingReads(),
                new OnDuplicateKey(),
                new BackslashNatives()));
    }

    /** Whether a backslash escapes depends on the connection's {@code sql_mode}, so no string is written with one. */
    private static final class BackslashStrings extends Literals {
        @Override
        protected boolean hasZones() {
            return false;
        }

        @Override
        public String string(String text) {
            return text.indexOf('\\') < 0
                    ? super.string(text)
                    : "_utf8mb4 x'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + '\'';
        }

        @Override
        public boolean canInline(Object stored, SqlType type) {
            return super.canInline(stored, type) && !(stored instanceof String text && text.indexOf('\\') >= 0);
        }
    }

    /** A value has the type of its literal, which for a date or a time is a string's. */
    private static final class MariaDbCasts extends Casts {
        @Override
        public String typeName(Form form) {
            if (!(form.type() instanceof Scalar type)) {
                return "char";
            }
            return switch (type) {
                case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT -> "signed";
                case REAL -> "float";
                case DOUBLE -> "double";
                case DECIMAL -> "decimal(65, 20)";
                case CHAR, VARCHAR, CLOB, JSON, UNKNOWN -> "char";
                case VARBINARY, BLOB -> "binary";
                case DATE -> "date";
                case TIME, TIME_WITH_ZONE -> "time(6)";
                case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "datetime(6)";
                case UUID -> "uuid";
            };
        }

        @Override
        public boolean needsCast(SqlType type) {
            return Temporal.class.isAssignableFrom(type.storedClass()) || type == Scalar.DOUBLE;
        }

        /** A choice among {@code bit} values is sent as a digit, and the driver takes the digit 0 for true. */
        @Override
        public Sql alternative(Sql value) {
            return value.type() == Scalar.BOOLEAN && !(value instanceof Sql.Constant || value instanceof SqlCondition)
                    ? Sql.Call.of(SqlFunction.CAST, Scalar.BOOLEAN, value)
                    : value;
        }
    }

    /** Only a read that locks sees past the transaction's snapshot, so each part of a query has to. */
    private static final class LockingReads extends Locking {
        @Override
        public boolean foreignKeysBlockUpdates() {
            return true;
        }

        @Override
        public Locking.Reach reach() {
            return Locking.Reach.ANY_QUERY;
        }

        @Override
        public String clause(SqlStatement.Locked locked) {
            return (locked.lock().exclusive() ? " for update" : " lock in share mode") + waiting(locked.lock());
        }

        @Override
        public boolean repeatsInDerivedTables() {
            return true;
        }

        @Override
        protected String waitFor(int millis) {
            return " wait " + ((millis - 1) / 1000 + 1);
        }
    }

    private static final class BackslashNatives extends Natives {
        @Override
        public boolean escapesWithBackslash() {
            return true;
        }
    }

    /**
     * The clause answers a clash in any unique key. One in another key than the statement's must not change that other
     * row, so it is made to fail, by a subquery that gives two rows.
     */
    private static final class OnDuplicateKey extends Upserts {
        @Override
        public Upsert.Text render(Upsert upsert, Grammar grammar) {
            Names names = grammar.names();
            String sameKey = upsert.keyColumns().stream()
                    .map(key -> names.render(key) + " = values(" + names.render(key) + ")")
                    .collect(Collectors.joining(" and "));
            String first = names.render(upsert.keyColumns().get(0));
            String guard = first + " = if(" + sameKey + ", " + first + ", (select " + first + " union all select "
                    + first + "))";
            String changes = assignments(upsert, names, column -> "values(" + names.render(column) + ")");
            return insertOr(
                    " on duplicate key update " + guard + (changes.isEmpty() ? "" : ", " + changes), upsert, grammar);
        }
    }
}
