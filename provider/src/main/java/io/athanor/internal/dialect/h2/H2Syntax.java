package io.athanor.internal.dialect.h2;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.sql.render.Literals;
import io.athanor.internal.sql.render.Names;

/** SQL as H2 takes it. */
public final class H2Syntax {
    private static final String RESERVED = """
            all and any array as asymmetric authorization between both case cast check constraint cross current_catalog
            current_date current_path current_role current_schema current_time current_timestamp current_user day
            default distinct else end except exists false fetch for foreign from full group groups having hour if ilike
            in inner intersect interval is join key leading left like limit localtime localtimestamp minus minute month
            natural not null offset on or order over partition primary qualify range regexp right row rownum rows
            second select session_user set some symmetric system_user table to top trailing true uescape union unique
            unknown user using value values when where window with year""";

    private H2Syntax() {}

    public static SqlSyntax create() {
        return new SqlSyntax(new Names('"', Names.Folding.UPPER, RESERVED), new Literals());
    }
}
