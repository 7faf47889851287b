package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SecondaryTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

@SuppressWarnings("JavaUtilDate") // A mutable type is what is being tested.
@Entities(DirtyCheckingTest.Product.class)
class DirtyCheckingTest {
    @Embeddable
    static class Size {
        Integer width = 10;
        Integer height = 20;
    }

    @Converter
    public static class Commas implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return new ArrayList<>(List.of(text.split(",", -1)));
        }
    }

    @Entity
    @SecondaryTable(name = "Details")
    static class Product {
        @Id
        long id = 1;

        String name = "lamp";

        @Column(precision = 10, scale = 2)
        BigDecimal price = new BigDecimal("9.50");

        double weight = 0.1;
        byte[] icon = {1, 2};
        Date listed = new Date(1_000_000_000_000L);

        @Embedded
        Size extent = new Size();

        @Convert(converter = Commas.class)
        List<String> keywords = new ArrayList<>(List.of("light"));

        @Column(updatable = false)
        String origin = "Norway";

        @Column(insertable = false)
        String reviewer = "nobody";

        @Column(table = "Details")
        String manual;
    }

    @BeforeEach
    void store(Unit unit) {
        unit.persist(new Product());
    }

    private static List<String> writesOf(Unit unit, Consumer<Product> change) {
        EntityManager session = unit.begin();
        change.accept(session.find(Product.class, 1L));
        return unit.sentDuring(session.getTransaction()::commit);
    }

    @DatabaseTest
    void equalValuesAreNoChange(Unit unit) {
        assertThat(writesOf(unit, product -> {})).isEmpty();
        assertThat(writesOf(unit, product -> {
                    Product twin = new Product();
                    product.name = twin.name;
                    product.price = new BigDecimal("9.5");
                    product.icon = twin.icon;
                    product.listed = twin.listed;
                    product.extent = twin.extent;
                    product.keywords = twin.keywords;
                }))
                .isEmpty();
    }

    @DatabaseTest
    void onlyChangedAttributesAreWritten(Unit unit) {
        assertThat(writesOf(unit, product -> product.extent.width = 11)).containsExactly("update product");

        assertThat(unit.recorder().statements().get(0).parameters()).containsExactly(11, 20, 1L);
    }

    @DatabaseTest
    void changesInsideMutableValuesAreSeen(Unit unit) {
        writesOf(unit, product -> product.icon[0] = 7);
        writesOf(unit, product -> product.listed.setTime(1_100_000_000_000L));
        writesOf(unit, product -> product.keywords.add("desk"));

        Product product = unit.find(Product.class, 1L);
        assertThat(product.icon).containsExactly(7, 2);
        assertThat(product.listed.getTime()).isEqualTo(1_100_000_000_000L);
        assertThat(product.keywords).containsExactly("light", "desk");
    }

    @DatabaseTest
    void aMutableValueIsWatchedAgainAfterEachFlush(Unit unit) {
        EntityManager session = unit.begin();
        Product product = session.find(Product.class, 1L);

        for (byte value = 5; value < 7; value++) {
            product.icon[0] = value;
            assertThat(unit.sentDuring(session::flush)).containsExactly("update product");
            assertThat(unit.sentDuring(session::flush)).isEmpty();
        }
    }

    @DatabaseTest
    void anEmbeddableOfNullsIsNull(Unit unit) {
        writesOf(unit, product -> product.extent = null);

        assertThat(unit.rows("select width, height from Product")).containsExactly("null|null");
        assertThat(unit.find(Product.class, 1L).extent).isNull();
    }

    @DatabaseTest
    void columnsThatAreNotInsertableOrUpdatableAreLeftOut(Unit unit) {
        assertThat(writesOf(unit, product -> product.origin = "Sweden")).isEmpty();

        assertThat(unit.rows("select origin, reviewer from Product")).containsExactly("Norway|null");
    }

    @DatabaseTest
    void aSecondaryTableFollowsItsValuesFromAndToNull(Unit unit) {
        for (String manual : Arrays.asList("first", "second", null, "third")) {
            assertThat(writesOf(unit, product -> product.manual = manual))
                    .isNotEmpty()
                    .allMatch(sent -> sent.endsWith(" details"));
            assertThat(unit.find(Product.class, 1L).manual).isEqualTo(manual);
        }

        unit.inTransaction(session -> session.remove(session.find(Product.class, 1L)));
        assertThat(unit.rows("select id from Details")).isEmpty();
    }

    @DatabaseTest
    void aMissingSecondaryRowIsAdded(Unit unit) {
        unit.database().execute("delete from Details");

        writesOf(unit, product -> product.manual = "found");

        assertThat(unit.rows("select id, manual from Details")).containsExactly("1|found");
    }

    @DatabaseTest
    void anUpdateOfAVanishedRowFails(Unit unit) {
        EntityManager session = unit.open();
        session.find(Product.class, 1L).name = "lost";
        unit.database().execute("delete from Details", "delete from Product");
        session.getTransaction().begin();

        assertThatThrownBy(session::flush).isInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest(once = true)
    void aChangedIdIsRefused(Unit unit) {
        EntityManager session = unit.begin();
        session.find(Product.class, 1L).id = 2;

        assertThatThrownBy(session::flush)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Product", "id");
    }
}
