package io.athanor.internal.dialect.derby;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Grammar;
import io.athanor.internal.sql.render.Literals;
import io.athanor.internal.sql.render.Locking;
import io.athanor.internal.sql.render.Names;
import io.athanor.internal.sql.render.Natives;
import io.athanor.internal.sql.render.Upserts;
import io.athanor.internal.sql.tree.SqlStatement;

/** SQL as Derby takes it. */
public final class DerbySyntax {
    private static final String RESERVED = """
            add all allocate alter and any are as asc assertion at authorization avg begin between bigint bit boolean
            both by call cascade cascaded case cast char character character_length check close coalesce collate
            collation column commit connect connection constraint constraints continue convert corresponding create
            cross current current_date current_role current_time current_timestamp current_user cursor deallocate dec
            decimal declare default deferrable deferred delete desc describe diagnostics disconnect distinct double
            drop else end escape except exception exec execute exists explain external false fetch first float for
            foreign found from full function get get_current_connection getcurrentconnection global go goto grant group
            having hour identity immediate in indicator initially inner inout input insensitive insert int integer
            intersect into is isolation join key last leading left like lower ltrim match max min minute national
            natural nchar nclob next no none not null nullif numeric nvarchar of on only open option or order out outer
            output over overlaps pad partial prepare preserve primary prior privileges procedure public read real
            references relative restrict revoke right rollback row_number rows rtrim schema scroll second select
            session_user set smallint some space sql sqlcode sqlerror sqlstate substr substring sum system_user table
            temporary timezone_hour timezone_minute to trailing transaction translate translation trim true union
            unique unknown update upper user using values varchar varying view whenever where window with work write
            xml xmlexists xmlparse xmlquery xmlserialize year""";

    private DerbySyntax() {}

    public static SqlSyntax create() {
        return new SqlSyntax(new Grammar(
                new Names('"', Names.Folding.UPPER, RESERVED),
                new DerbyLiterals(),
                new DerbyCasts(),
                new DerbyFunctions(),
                new DerbyLists(),
                new DerbyClauses(),
                new HeldLocks(),
                new Upserts(),
                new Natives()));
    }

    private static final class DerbyLiterals extends Literals {
        @Override
        protected boolean hasZones() {
            return false;
        }

        /** Derby long had no boolean type, so schemas keep booleans in numbers, which only a bound boolean matches. */
        @Override
        public boolean canInline(Object stored, SqlType type) {
            return !(stored instanceof Boolean) && super.canInline(stored, type);
        }
    }

    /** A lock lasts only at a higher isolation level. The time to wait is a setting of the whole database. */
    private static final class HeldLocks extends Locking {
        /** A query with an order cannot lock. The key's index gives one. */
        @Override
        public String beforeUpdate(String columns) {
            return " for update with rs";
        }

        @Override
        public Locking.Reach reach() {
            return Locking.Reach.ONE_TABLE;
        }

        @Override
        public String clause(SqlStatement.Locked locked) {
            return locked.lock().exclusive() && !locked.aliases().isEmpty() ? " for update with rs" : " with rs";
        }
    }
}
