package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.athanor.annotations.KeyedBy;
import io.athanor.collections.KeyedMap;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;

@Entities({KeyedByTest.Sheet.class, KeyedByTest.Cell.class})
class KeyedByTest {
    record At(int row, int column) {}

    public static class Shouted implements Function<Cell, String> {
        @Override
        public String apply(Cell cell) {
            return cell.label.toUpperCase(Locale.ROOT);
        }
    }

    @Embeddable
    record Setting(String name, String content) {}

    @Entity
    static class Sheet {
        @Id
        long id;

        @OneToMany(mappedBy = "sheet", cascade = CascadeType.ALL, orphanRemoval = true)
        @KeyedBy("label")
        KeyedMap<String, Cell> cells = KeyedMap.of(Cell::getLabel);

        @OneToMany(mappedBy = "sheet")
        @KeyedBy({"row", "column"})
        Map<At, Cell> grid = new HashMap<>();

        @OneToMany(mappedBy = "sheet")
        @KeyedBy("address")
        Map<String, Cell> byGetter = new HashMap<>();

        @OneToMany(mappedBy = "sheet")
        @KeyedBy(columns = "cell_label")
        Map<String, Cell> byColumn = new HashMap<>();

        @OneToMany(mappedBy = "sheet")
        @KeyedBy(function = Shouted.class)
        Map<String, Cell> byFunction = new HashMap<>();

        @OneToMany(mappedBy = "sheet")
        @MapKey(name = "label")
        Map<String, Cell> standard = new HashMap<>();

        @ElementCollection
        @KeyedBy("name")
        Map<String, Setting> settings = new HashMap<>();
    }

    @Entity
    static class Cell {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Sheet sheet;

        @Column(name = "cell_label")
        String label;

        int row;
        int column;

        Cell() {}

        Cell(Sheet sheet, String label, int row, int column) {
            this.sheet = sheet;
            this.label = label;
            this.row = row;
            this.column = column;
        }

        String getLabel() {
            return label;
        }

        public String getAddress() {
            return row + ":" + column;
        }
    }

    @BeforeEach
    void store(Unit unit) {
        unit.inTransaction(session -> LongStream.range(0, 3).forEach(id -> {
            Sheet sheet = new Sheet();
            sheet.id = id;
            sheet.cells.add(new Cell(sheet, "net", 1, 2));
            sheet.cells.add(new Cell(sheet, "tax", 2, 2));
            sheet.settings.put("zoom", new Setting("zoom", "150%"));
            session.persist(sheet);
        }));
    }

    @DatabaseTest
    void everyKindOfKeyFindsItsElement(Unit unit) {
        Sheet sheet = unit.find(Sheet.class, 0L);
        Cell net = sheet.cells.get("net");

        assertThat(net.row).isOne();
        assertThat(Arrays.asList(
                        sheet.grid.get(new At(1, 2)),
                        sheet.byGetter.get("1:2"),
                        sheet.byColumn.get("net"),
                        sheet.byFunction.get("NET"),
                        sheet.standard.get("net")))
                .containsOnly(net);
        assertThat(sheet.settings).containsExactly(entry("zoom", new Setting("zoom", "150%")));
    }

    @DatabaseTest
    void loadsForAWholeResultInOneStatement(Unit unit) {
        assertThat(unit.sentBy(session -> session.createQuery("select s from Sheet s", Sheet.class)
                        .getResultList()
                        .forEach(sheet -> assertThat(sheet.cells).containsOnlyKeys("net", "tax"))))
                .containsExactly("select sheet", "select cell");
    }

    @DatabaseTest
    void addingCascadesAndReplacingOrRemovingOrphans(Unit unit) {
        unit.inTransaction(session -> {
            Sheet sheet = session.find(Sheet.class, 0L);
            sheet.cells.add(new Cell(sheet, "sum", 3, 2));
            assertThat(sheet.cells.add(new Cell(sheet, "net", 9, 9)).row).isOne();
            sheet.cells.remove("tax");
        });

        assertThat(unit.find(Sheet.class, 0L).byGetter).containsOnlyKeys("3:2", "9:9");
    }

    @DatabaseTest
    void mergeKeepsTheKeys(Unit unit) {
        Sheet detached = unit.fromTransaction(
                session -> session.createQuery("select s from Sheet s join fetch s.cells where s.id = 0", Sheet.class)
                        .getSingleResult());
        detached.cells.add(new Cell(detached, "sum", 3, 2));

        unit.inTransaction(session -> assertThat(session.merge(detached).cells).containsOnlyKeys("net", "tax", "sum"));

        assertThat(unit.find(Sheet.class, 0L).cells).containsOnlyKeys("net", "tax", "sum");
    }

    @DatabaseTest
    void theKeyCanBeQueried(Unit unit) {
        assertThat(unit.open()
                        .createQuery("select c.row from Sheet s join s.cells c where s.id = 0 and key(c) = 'tax'")
                        .getSingleResult())
                .isEqualTo(2);
    }

    @DatabaseTest(once = true)
    void aWrongOrMissingKeyIsRefusedBeforeAndAfterPersist(Unit unit) {
        for (Sheet sheet : List.of(new Sheet(), unit.find(Sheet.class, 0L))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> sheet.cells.put("given", new Cell(sheet, "own", 5, 5)))
                    .withMessageContainingAll("Cell", "another key than its own");
            assertThatIllegalArgumentException().isThrownBy(() -> sheet.cells.add(new Cell(sheet, null, 5, 5)));
        }
    }

    @DatabaseTest
    void twoRowsWithOneKeyAreAnErrorAndNeverALostRow(Unit unit) {
        unit.database().execute("update Cell set cell_label = 'same'");
        Sheet sheet = unit.find(Sheet.class, 0L);

        assertThatThrownBy(sheet.cells::size)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Sheet", "cells");
    }
}
