package io.athanor.internal.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScriptSplitterTest {

    private static void assertSplits(boolean backslashEscapes, String... statements) {
        assertThat(ScriptSplitter.split("test", String.join(";\n", statements), backslashEscapes))
                .extracting(SqlScript.Command::text)
                .containsExactly(statements);
    }

    @Test
    void dollarQuotesAndEscapeStringsHoldSemicolons() {
        assertSplits(
                false,
                "create function f() returns int as $body$ begin return 1; end; $$ $body$ language plpgsql",
                "do $$ begin perform 1;\ninsert into t values (1); end $$",
                "insert into t values (E'it\\'s; here', 'c:\\')",
                "select 1");
    }

    @Test
    void aRoutinesBodyIsOneStatement() {
        assertSplits(
                true,
                "create procedure p() begin\n if a then\n insert into t values (case when b then 1 end);\n end if;\n"
                        + " case c when 1 then begin select 1; end; end case;\nend",
                "begin",
                "insert into t values ('it\\'s; here')");
    }

    @Test
    void aLineThatContinuesAStatementDoesNotEndIt() {
        assertSplits(
                false,
                "with old as (select 1)\ninsert into t select * from old",
                "alter table t\ndrop column c",
                "insert into t values (1) on conflict (id) do\nupdate set n = 2");
    }

    private static void assertSplitsAtLines(String... statements) {
        assertThat(ScriptSplitter.split("test", String.join("\n", statements), false))
                .extracting(SqlScript.Command::text)
                .containsExactly(statements);
    }

    @Test
    void withoutSemicolonsEveryKindOfStatementEndsWithItsLine() {
        assertSplitsAtLines(
                "SET REFERENTIAL_INTEGRITY FALSE",
                "set x = on",
                "insert ignore into t values ('a;b')",
                "select nextval('s')",
                "update t x set a = 1",
                "set y = 2",
                "with old as (select 1) insert into t select * from old",
                "create trigger g after insert on t for each row execute function f()",
                "create function f() returns int as $$ select 1; $$ language sql",
                "INSERT INTO t VALUES (2)",
                "alter table t drop primary key",
                "drop index i",
                "truncate t",
                "grant select on t to u",
                "commit");
    }

    @Test
    void withoutSemicolonsAStatementMayStillHaveSeveralLines() {
        assertSplitsAtLines(
                "insert into t (a)\nselect 1\nunion all\nselect 2",
                "update t\nset a = (\nselect 1)",
                "with old as (select 1)\ninsert into t\nselect * from old",
                "create view v as\nselect 1",
                "alter table t\ndrop column c",
                "alter table t alter column c\nset not null",
                "insert into t values (1) on conflict (id)\ndo update\nset n = 2",
                "merge into t using s on (a = b) when matched then\nupdate set a = 1",
                "create trigger g after\ninsert on t for each row\ninsert into u values (1)",
                "delete from t");
    }

    @Test
    void whatOnlyLooksLikeAQuoteOrAStatementIsNone() {
        assertSplits(
                false,
                "insert into a$b$c values (E'it''s \\'; here')",
                "insert into t select id,\ncall\nfrom u",
                "prepare p as\ninsert into t values (1)",
                "create trigger g after insert on t for each row insert into u values (new.begin)",
                "select 1");
        assertSplits(true, "update t set n = n--1", "select 1");
    }

    @Test
    void commentsNestExceptInMariaDb() {
        assertThat(ScriptSplitter.split("test", "/* a /* b */ delete from t; */ select 1", false))
                .containsExactly(new SqlScript.Command(1, "select 1"));
        assertThat(ScriptSplitter.split("test", "/* a /* b */ select 1", true))
                .containsExactly(new SqlScript.Command(1, "select 1"));
    }

    @Test
    void invisibleCharactersBetweenWordsAreSpace() {
        assertThat(ScriptSplitter.split("test", "select\u00A0'\u00A0';\n\uFEFFselect 2;\n\u001A", false))
                .containsExactly(new SqlScript.Command(1, "select '\u00A0'"), new SqlScript.Command(2, "select 2"));
    }

    @Test
    void theDelimiterCanBeChanged() {
        String script =
                "# first\nDELIMITER //\ncreate trigger g before insert on t for each row begin set @a = 1; end//\nDELIMITER ;\nselect 1;";
        assertThat(ScriptSplitter.split("test", script, true))
                .containsExactly(
                        new SqlScript.Command(
                                3, "create trigger g before insert on t for each row begin set @a = 1; end"),
                        new SqlScript.Command(5, "select 1"));
    }
}
