package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;

/** Where loading ahead, streaming or inserting early could show, or lose a change. */
@Entities({HardCasesTest.Vault.class, HardCasesTest.Coin.class, HardCasesTest.Ledger.class, HardCasesTest.Mint.class})
class HardCasesTest {

    enum Metal {
        GOLD,
        SILVER
    }

    @Entity
    static class Vault {
        @Id
        long id;

        @OneToMany(mappedBy = "vault")
        List<Coin> coins = new ArrayList<>();
    }

    @Entity
    static class Coin {
        @Id
        long id;

        Integer weight = 1;

        @Column(columnDefinition = "varchar(10)")
        @Convert(converter = MetalNames.class)
        Metal metal = Metal.GOLD;

        @ManyToOne(fetch = FetchType.LAZY)
        Vault vault;

        static Coin of(long id, Vault vault) {
            Coin coin = new Coin();
            coin.id = id;
            coin.vault = vault;
            return coin;
        }
    }

    static class MetalNames implements AttributeConverter<Metal, String> {
        @Override
        public String convertToDatabaseColumn(Metal metal) {
            return metal.name();
        }

        @Override
        public Metal convertToEntityAttribute(String name) {
            return Metal.valueOf(name);
        }
    }

    /** Property access, with accessors that copy and wrap. */
    @Entity
    static class Ledger {
        private long id;
        private final List<String> lines = new ArrayList<>();

        @Id
        public long getId() {
            return id;
        }

        public void setId(long id) {
            this.id = id;
        }

        @ElementCollection
        @OrderColumn
        public List<String> getLines() {
            return Collections.unmodifiableList(lines);
        }

        public void setLines(List<String> newLines) {
            List<String> copy = new ArrayList<>(newLines);
            lines.clear();
            lines.addAll(copy);
        }

        public void write(String line) {
            lines.add(line);
        }
    }

    @Entity
    static class Mint {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(unique = true, nullable = false)
        String mark;

        @ManyToOne(optional = false)
        Vault vault;

        @Version
        int version;

        @ElementCollection
        Set<String> dies = new HashSet<>(Set.of("head"));

        static Mint of(String mark, Vault vault) {
            Mint mint = new Mint();
            mint.mark = mark;
            mint.vault = vault;
            return mint;
        }
    }

    @BeforeEach
    void storeTwoVaults(Unit unit) {
        unit.inTransaction(session -> LongStream.of(1, 2).forEach(id -> {
            Vault vault = new Vault();
            vault.id = id;
            session.persist(vault);
            session.persist(Coin.of(id, vault));
        }));
    }

    private static List<Vault> vaults(EntityManager session) {
        return session.createQuery("from Vault order by id", Vault.class).getResultList();
    }

    @DatabaseTest
    void aCollectionLoadedForItsCohortShowsWhatWasFlushedBeforeItsFirstTouch(Unit unit) {
        unit.inTransaction(session -> {
            List<Vault> vaults = vaults(session);
            assertThat(vaults.get(0).coins).hasSize(1);
            session.persist(Coin.of(3, vaults.get(1)));
            session.flush();

            assertThat(vaults.get(1).coins).extracting(coin -> coin.id).containsExactlyInAnyOrder(2L, 3L);
        });
    }

    @DatabaseTest
    void aFaultyRowOfANeighbourDoesNotFailATouchAndLeavesNothingHalfLoaded(Unit unit) {
        unit.database().execute("update Coin set metal = 'TIN' where id = 2");
        EntityManager session = unit.open();
        List<Vault> vaults = vaults(session);

        assertThat(vaults.get(0).coins).hasSize(1);
        assertThatThrownBy(vaults.get(1).coins::size).isInstanceOf(PersistenceException.class);
        assertThat(unit.sentDuring(() -> {
                    session.getTransaction().begin();
                    session.getTransaction().commit();
                }))
                .isEmpty();
    }

    @DatabaseTest
    void clearingTheSessionWhileStreamingLosesNoChange(Unit unit) {
        unit.inTransaction(session -> LongStream.range(3, 601).forEach(id -> session.persist(Coin.of(id, null))));

        unit.inTransaction(session -> session.createQuery("from Coin order by id", Coin.class)
                .getResultStream()
                .forEach(coin -> {
                    coin.weight = 2;
                    if (coin.id % 100 == 0) {
                        session.flush();
                        session.clear();
                    }
                }));

        assertThat(unit.rows("select count(*) from Coin where weight = 2")).containsExactly("600");
    }

    @DatabaseTest
    void aBoundedStreamLetsGoOfWhatItHasPassedUnlessThatChanged(Unit unit) {
        unit.inTransaction(session -> LongStream.range(3, 801).forEach(id -> session.persist(Coin.of(id, null))));

        unit.inTransaction(session -> {
            List<Coin> coins = Session.of(session).stream(
                            Select.from(Coin.class).orderBy("id"))
                    .map(coin -> {
                        coin.weight = coin.id == 300 ? 9 : coin.weight;
                        return coin;
                    })
                    .toList();
            assertThat(session.contains(coins.get(0))).isFalse();
        });

        assertThat(unit.rows("select id from Coin where weight = 9")).containsExactly("300");
    }

    @DatabaseTest
    void accessorsMayCopyAndWrapACollection(Unit unit) {
        Ledger stored = new Ledger();
        stored.write("first");
        unit.persist(stored);

        assertThat(unit.sentBy(session -> session.find(Ledger.class, 0L).write("second")))
                .containsExactly("select ledger", "select ledger_lines", "insert ledger_lines");
        Ledger detached = unit.find(Ledger.class, 0L);
        detached.write("third");
        unit.inTransaction(session -> session.merge(detached));
        assertThat(unit.find(Ledger.class, 0L).getLines()).containsExactly("first", "second", "third");
    }

    @DatabaseTest
    void anIdentityRowTakesAUniqueValueThatAPendingChangeFrees(Unit unit) {
        unit.inTransaction(session -> List.of("A", "B")
                .forEach(mark -> session.persist(Mint.of(mark, vaults(session).get(0)))));

        unit.inTransaction(session -> {
            List<Mint> mints =
                    session.createQuery("from Mint order by mark", Mint.class).getResultList();
            session.remove(mints.get(0));
            Mint first = Mint.of("A", mints.get(0).vault);
            session.persist(first);
            mints.get(1).mark = "C";
            Mint second = Mint.of("B", first.vault);
            session.persist(second);
            assertThat(List.of(first.id, second.id)).doesNotHaveDuplicates();
        });

        assertThat(unit.rows("select mark, version from Mint order by mark")).containsExactly("A|0", "B|0", "C|1");
    }

    @DatabaseTest
    void anIdentityRowWaitsForWhatItRequires(Unit unit) {
        unit.inTransaction(session -> {
            Vault vault = new Vault();
            vault.id = 3;
            Mint mint = Mint.of(null, vault);
            session.persist(mint);
            mint.mark = "late";
            session.persist(vault);
        });

        assertThat(unit.rows("select mark, vault_id, version from Mint")).containsExactly("late|3|0");
    }

    @DatabaseTest(once = true)
    void aSecondThreadInTheSessionIsRefused(Unit unit) {
        EntityManager session = unit.open();

        Throwable refusal = session.callWithConnection(
                connection -> CompletableFuture.supplyAsync(() -> session.find(Vault.class, 1L))
                        .handle((vault, failure) -> failure)
                        .get());

        assertThat(refusal)
                .cause()
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("one thread at a time");
    }
}
