package io.athanor.internal.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScriptSplitterTest {

    private static void assertSplits(boolean backslashEscapes, String... statements) {
        assertThat(new ScriptSplitter("test", String.join(";\n", statements), backslashEscapes).split())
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

    @Test
    void theDelimiterCanBeChanged() {
        String script =
                "# first\nDELIMITER //\ncreate trigger g before insert on t for each row begin set @a = 1; end//\nDELIMITER ;\nselect 1;";
        assertThat(new ScriptSplitter("test", script, true).split())
                .containsExactly(
                        new SqlScript.Command(
                                3, "create trigger g before insert on t for each row begin set @a = 1; end"),
                        new SqlScript.Command(5, "select 1"));
    }
}
