package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;

@Entities(
        value = {HierarchyCase.Animal.class, HierarchyCase.Dog.class, HierarchyCase.Puppy.class, HierarchyCase.Cat.class
        },
        mappingFiles = "hierarchy/joined.xml",
        rows = HierarchyCase.Rows.class)
class JoinedTablesQueryTest extends HierarchyCase {
    @DatabaseTest
    void onlyTheTablesThatAreNeededAreJoined(Unit unit) {
        assertThat(Results.sql(unit, "select p.age from Puppy p where p.id = 2"))
                .doesNotContain("join");
        assertThat(Results.sql(unit, "select p.name from Puppy p"))
                .containsOnlyOnce("join")
                .doesNotContain("dog");
    }
}
