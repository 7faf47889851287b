package io.athanor.tck.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.criteria.JoinType;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@Entities({Customer.class, Purchase.class})
class SpringDataTest {
    private static final Sort BY_NAME = Sort.by("name");

    private final AnnotationConfigApplicationContext spring = new AnnotationConfigApplicationContext();
    private Customers customers;
    private TransactionTemplate transaction;

    @BeforeEach
    void start(Unit unit) {
        spring.registerBean(DataSource.class, unit.recorder()::dataSource);
        spring.register(Application.class);
        spring.refresh();
        customers = spring.getBean(Customers.class);
        transaction = new TransactionTemplate(spring.getBean(PlatformTransactionManager.class));
        customers.saveAll(List.of(
                new Customer("Ada", 36, "Oslo", "lamp", "desk"),
                new Customer("Bo", 25, "Bergen", "lamp"),
                new Customer("Cleo", 61, "Oslo"),
                new Customer("Dag", 48, "Oslo", "rug")));
        unit.recorder().clear();
    }

    @AfterEach
    void stop() {
        spring.close();
    }

    private static List<String> names(Iterable<Customer> found) {
        return StreamSupport.stream(found.spliterator(), false)
                .map(Customer::getName)
                .toList();
    }

    @DatabaseTest
    void derivedQueries() {
        assertThat(customers.findByName("Bo")).map(Customer::getAge).contains(25);
        assertThat(customers.findByName(null)).isEmpty();
        assertThat(names(customers.findByNameContainingIgnoreCase("DA"))).containsExactlyInAnyOrder("Ada", "Dag");
        assertThat(customers.findByNameContainingIgnoreCase("%")).isEmpty();
        assertThat(names(customers.findByAgeBetweenAndAddressCityOrderByAgeDesc(20, 50, "Oslo")))
                .containsExactly("Dag", "Ada");
        assertThat(names(customers.findDistinctByPurchasesItemIn(List.of("lamp", "desk"))))
                .containsExactlyInAnyOrder("Ada", "Bo");
        assertThat(names(customers.findByPurchasesIsEmpty())).containsExactly("Cleo");
        assertThat(names(customers.findByLabelsContaining("young"))).containsExactlyInAnyOrder("Ada", "Bo");
        assertThat(names(customers.findTop2ByOrderByAgeDesc())).containsExactly("Cleo", "Dag");
        assertThat(customers.existsByName("Ada")).isTrue();
        assertThat(customers.countByAddressCity("Oslo")).isEqualTo(3);
    }

    @DatabaseTest
    void pagingSortingAndScrolling(Unit unit) {
        Page<Customer> page = customers.findByAgeGreaterThan(
                30, PageRequest.of(0, 2, Sort.by("age").descending()));
        assertThat(names(page)).containsExactly("Cleo", "Dag");
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(unit.recorder().summary()).containsExactly("select customer", "select customer");

        assertThat(names(customers.findAll(PageRequest.of(1, 2, Sort.by("address.city", "name")))))
                .containsExactly("Cleo", "Dag");
        assertThat(names(customers.findAll(
                        Sort.by(Sort.Order.desc("name").ignoreCase().nullsLast()))))
                .startsWith("Dag");
        assertThat(customers
                        .findByAddressCountry("NO", PageRequest.of(0, 3, BY_NAME))
                        .hasNext())
                .isTrue();
        assertThat(customers.search(null, 30, PageRequest.of(0, 1, BY_NAME)).getTotalElements())
                .isEqualTo(3);
        assertThat(names(customers.search("le", 30, PageRequest.of(0, 1, BY_NAME))))
                .containsExactly("Cleo");

        Window<Customer> window = customers.findFirst2ByOrderByAge(ScrollPosition.keyset());
        assertThat(names(customers.findFirst2ByOrderByAge(window.positionAt(1))))
                .containsExactly("Dag", "Cleo");
    }

    @DatabaseTest
    void specificationsAndExamples() {
        Specification<Customer> inOslo =
                (customer, query, cb) -> cb.equal(customer.get("address").get("city"), "Oslo");
        Specification<Customer> boughtALamp = (customer, query, cb) ->
                cb.equal(customer.join("purchases", JoinType.LEFT).get("item"), "lamp");

        assertThat(names(customers.findAll(inOslo.and(boughtALamp)))).containsExactly("Ada");
        assertThat(customers.findAll(inOslo, PageRequest.of(0, 2, BY_NAME)).getTotalElements())
                .isEqualTo(3);
        assertThat(customers.exists(Specification.not(inOslo))).isTrue();
        List<Customers.Card> cards = customers.findBy(
                boughtALamp,
                query -> query.as(Customers.Card.class).sortBy(BY_NAME).all());
        assertThat(cards).containsExactly(new Customers.Card("Ada", 36), new Customers.Card("Bo", 25));
        assertThat(names(customers.findAll(Example.of(
                        new Customer("c", 0, "Oslo"),
                        ExampleMatcher.matching()
                                .withIgnorePaths("age")
                                .withIgnoreCase()
                                .withStringMatcher(ExampleMatcher.StringMatcher.STARTING)))))
                .containsExactly("Cleo");
    }

    @DatabaseTest
    void projectionsAndNativeQueries() {
        assertThat(customers.findByAddressCity("Oslo", BY_NAME, Customers.NameOnly.class))
                .extracting(Customers.NameOnly::getName)
                .containsExactly("Ada", "Cleo", "Dag");
        assertThat(customers.findByAddressCity("Bergen", BY_NAME, Customers.Card.class))
                .containsExactly(new Customers.Card("Bo", 25));
        assertThat(customers.spending(BY_NAME))
                .extracting(row -> row.getName() + row.getTotal())
                .containsExactly("Ada2", "Bo1", "Dag1");
        assertThat(customers.nameInSql(61)).isEqualTo("Cleo");

        Page<Customer> page = customers.olderInSql(20, PageRequest.of(1, 2));
        assertThat(names(page)).containsExactly("Dag", "Cleo");
        assertThat(page.getTotalElements()).isEqualTo(4);
    }

    @DatabaseTest
    void modifyingQueriesAndDeletes() {
        Customer cleo = customers.findByName("Cleo").orElseThrow();

        assertThat(customers.ageEveryoneIn("Oslo")).isEqualTo(3);
        assertThat(customers.deleteByAgeLessThan(37)).isOne();
        customers.delete(cleo);

        assertThat(customers.existsById(cleo.getId())).isFalse();
        assertThat(customers.findAll(BY_NAME)).extracting(Customer::getAge).containsExactly(37, 49);
    }

    @DatabaseTest
    void entityGraphs() {
        assertThat(customers.findWithPurchasesByName("Ada").orElseThrow().getPurchases())
                .extracting(Purchase::getItem)
                .containsExactlyInAnyOrder("lamp", "desk");

        Page<Customer> page = customers.findAllBy(PageRequest.of(0, 2, BY_NAME));

        assertThat(page)
                .extracting(customer -> customer.getPurchases().size() + " " + customer.getLabels())
                .containsExactly("2 [young]", "1 [young]");
        assertThat(page.getTotalElements()).isEqualTo(4);
    }

    /** Spring Data first asks for a named graph, and builds one from the paths when that fails. */
    @DatabaseTest
    void aGraphOfAttributePathsLeavesTheTransactionFitToCommit(Unit unit) {
        transaction.executeWithoutResult(status -> customers
                .findAllBy(PageRequest.of(0, 1, BY_NAME))
                .forEach(customer ->
                        customer.setName("Ada with " + customer.getPurchases().size())));

        assertThat(unit.rows("select name from Customer where age = 36")).containsExactly("Ada with 2");
    }

    @DatabaseTest
    void streamsReferencesAndLocksInATransaction() {
        Long id = customers.findByName("Bo").orElseThrow().getId();

        transaction.executeWithoutResult(status -> {
            assertThat(customers.getReferenceById(id).getName()).isEqualTo("Bo");
            try (Stream<Customer> all = customers.streamByOrderByName()) {
                assertThat(all.map(customer -> customer.getPurchases().size())).containsExactly(2, 1, 0, 1);
            }
            customers.findLockedByName("Bo").setName("Bob");
        });

        assertThat(names(customers.findAllById(List.of(id)))).containsExactly("Bob");
    }

    @DatabaseTest
    void savesNewAndDetachedObjectsAndAuditsThem(Unit unit) {
        Customer eve = new Customer("Eve", 30, "Bodø");
        assertThat(customers.save(eve)).isSameAs(eve);
        assertThat(eve.getCreated()).isNotNull();
        unit.database().execute("update Customer set editor = null");

        Customer detached = customers.findById(eve.getId()).orElseThrow();
        detached.setName("Eva");
        assertThat(customers.save(detached).getVersion()).isOne();

        assertThat(customers.findByName("Eva")).map(Customer::getEditor).contains("clerk");
        assertThatThrownBy(() -> customers.save(detached)).isInstanceOf(OptimisticLockingFailureException.class);
    }
}
