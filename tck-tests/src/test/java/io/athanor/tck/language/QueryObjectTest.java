package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Loading;
import io.athanor.tck.language.Shop.Customer;
import io.athanor.tck.language.Shop.Product;
import io.athanor.tck.language.Shop.Summary;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

class QueryObjectTest extends ShopCase {
    private static final String COUNTS =
            "select c.name as name, count(o) from Customer c join c.purchases o where c.id = 1 group by c.name";

    @DatabaseTest
    void resultClasses(Unit unit) {
        EntityManager session = unit.open();
        assertThat(session.createQuery(COUNTS, Summary.class).getSingleResult()).isEqualTo(new Summary("Ann", 2));
        assertThat(session.createQuery(COUNTS, Object[].class).getSingleResult())
                .containsExactly("Ann", 2L);
        assertThat(session.createQuery("select max(id) from Customer", Object[].class)
                        .getSingleResult())
                .containsExactly(3L);
        assertThat(session.createQuery("select max(id) from Customer", long.class)
                        .getSingleResult())
                .isEqualTo(3L);
        assertThat(session.createQuery("select stock * :f from Product where id = 1", Double.class)
                        .setParameter("f", 0.5)
                        .getSingleResult())
                .isEqualTo(3.5);
        Tuple tuple = session.createQuery(COUNTS, Tuple.class).getSingleResult();
        assertThat(tuple.get("name", String.class)).isEqualTo("Ann");
        assertThat(tuple.get(tuple.getElements().get(1))).isEqualTo(2L);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tuple.get("nme"))
                .withMessageContaining("Did you mean 'name'?");
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get(1, String.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery("select name from Customer", Long.class));
        assertThatIllegalArgumentException().isThrownBy(() -> session.createQuery("from Customer", Product.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery("delete from Customer", Customer.class));
    }

    @DatabaseTest
    void singleResultsAndPages(Unit unit) {
        EntityManager session = unit.begin();
        TypedQuery<String> names =
                session.createQuery("select name from Customer where id > :id order by id", String.class);
        assertThat(names.setParameter("id", 3).getSingleResultOrNull()).isNull();
        assertThatThrownBy(names::getSingleResult).isInstanceOf(NoResultException.class);
        assertThatThrownBy(names.setParameter("id", 0)::getSingleResult).isInstanceOf(NonUniqueResultException.class);
        assertThat(session.getTransaction().getRollbackOnly()).isFalse();
        assertThat(names.setFirstResult(1).getResultList()).containsExactly("Bob", "Cy_d");
        assertThat(names.setMaxResults(1).getResultStream().toList()).containsExactly("Bob");
        assertThat(unit.sentDuring(
                        () -> assertThat(names.setMaxResults(0).getResultList()).isEmpty()))
                .isEmpty();
        assertThat(session.createQuery("select name from Customer order by id limit 2", String.class)
                        .setFirstResult(1)
                        .getResultList())
                .containsExactly("Bob");
        assertThatIllegalArgumentException().isThrownBy(() -> names.setMaxResults(-1));
        assertThat(session.getTransaction().getRollbackOnly()).isFalse();
    }

    @DatabaseTest(once = true)
    void parameters(Unit unit) {
        EntityManager session = unit.begin();
        Query query = session.createQuery("from Customer where name = :name and id in :ids");
        Parameter<String> name = query.getParameter("name", String.class);
        assertThat(query.getParameters()).extracting(Parameter::getName).containsExactly("name", "ids");
        assertThat(query.isBound(name)).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> query.getParameterValue(name));
        assertThatIllegalArgumentException().isThrownBy(() -> query.getParameter("name", Long.class));
        assertThat(session.getTransaction().getRollbackOnly()).isFalse();
        assertThat(query.setParameter(name, "Ann").getParameterValue("name")).isEqualTo("Ann");
        assertThatIllegalStateException().isThrownBy(query::getResultList).withMessageContaining(":ids has no value");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setParameter("nam", "x"))
                .withMessageContaining("Did you mean ':name'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setParameter("ids", List.of(1L, "secret")))
                .withMessageContaining("calls for Long")
                .withMessageNotContaining("secret");
        assertThatIllegalArgumentException().isThrownBy(() -> query.setParameter(1, "x"));
    }

    @DatabaseTest(once = true)
    void eachKindRunsOnlyItsOwnWay(Unit unit) {
        EntityManager session = unit.open();
        Query select = session.createQuery("from Customer");
        Query delete = session.createQuery("delete from Customer");
        assertThatIllegalStateException().isThrownBy(select::executeUpdate);
        assertThatIllegalStateException().isThrownBy(delete::getResultList);
        assertThatIllegalStateException().isThrownBy(delete::getLockMode);
        assertThatThrownBy(delete::executeUpdate).isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(select.setLockMode(LockModeType.PESSIMISTIC_WRITE)::getResultList)
                .isInstanceOf(TransactionRequiredException.class);
        session.close();
        assertThatIllegalStateException().isThrownBy(select::getHints);
    }

    @DatabaseTest(once = true)
    void aPropertyThatIsSetToNullIsTheUnitsAgain(Unit unit) {
        EntityManager session = unit.open();
        session.setCacheRetrieveMode(CacheRetrieveMode.BYPASS);
        session.setProperty("javax.persistence.cache.storeMode", "BYPASS");
        session.setProperty("jakarta.persistence.cache.storeMode", null);

        assertThat(session.getCacheStoreMode()).isEqualTo(CacheStoreMode.USE);
        assertThat(session.getCacheRetrieveMode()).isEqualTo(CacheRetrieveMode.BYPASS);
    }

    @DatabaseTest(once = true)
    void hints(Unit unit) {
        EntityManager session = unit.open();
        session.setCacheStoreMode(CacheStoreMode.BYPASS);
        Query query = session.createQuery("from Customer")
                .setHint("javax.persistence.query.timeout", "2500")
                .setHint("jakarta.persistence.cache.retrieveMode", "BYPASS")
                .setHint("org.example.readOnly", true);
        assertThat(query.getTimeout()).isEqualTo(2500);
        assertThat(query.getCacheRetrieveMode()).isEqualTo(CacheRetrieveMode.BYPASS);
        assertThat(query.getCacheStoreMode()).isEqualTo(CacheStoreMode.BYPASS);
        assertThat(query.getResultList()).hasSize(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setHint("athanor.subtype", "JOIN"))
                .withMessageContaining("Did you mean 'athanor.subtypes'?");
        assertThatIllegalArgumentException().isThrownBy(() -> query.setHint("athanor.subtypes", "EAGER"));
        assertThatIllegalArgumentException().isThrownBy(() -> query.setHint(null, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setHint("jakarta.persistence.query.timeout", "soon"));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> query.setHint("jakarta.persistence.loadgraph", session.createEntityGraph(Product.class)));
    }

    @DatabaseTest
    void hintsChooseWhatIsLoaded(Unit unit) {
        Function<Object, List<String>> products = loading -> unit.sentBy(session -> session.createQuery("from Product")
                .setHint("athanor.subtypes", loading)
                .getResultList());
        assertThat(products.apply(Loading.JOIN)).hasSize(1);
        assertThat(products.apply("batch")).hasSize(3);
        assertThat(products.apply(Map.of(Shop.Disc.class, Loading.JOIN, Shop.Novel.class, Loading.BATCH)))
                .hasSize(2);

        Customer ann = unit.fromTransaction(session -> {
            EntityGraph<Customer> graph = session.createEntityGraph(Customer.class);
            graph.addAttributeNodes("tags");
            return session.createQuery("from Customer where id = 1", Customer.class)
                    .setHint("jakarta.persistence.fetchgraph", graph)
                    .getSingleResult();
        });
        assertThat(ann.tags).containsExactlyInAnyOrder("early", "local");
    }

    @DatabaseTest
    void namedQueries(Unit unit) {
        EntityManager session = unit.open();
        assertThat(session.createNamedQuery("byName", Customer.class)
                        .setParameter("name", "Bob")
                        .getSingleResult()
                        .id)
                .isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createNamedQuery("byname"))
                .withMessageContaining("Did you mean 'byName'?");
        assertThatIllegalArgumentException().isThrownBy(() -> session.createNamedQuery("byName", String.class));
        assertThatIllegalArgumentException().isThrownBy(() -> session.createNamedStoredProcedureQuery("byName"));

        Query page = session.createQuery("select name from Customer where id > :id order by id")
                .setParameter("id", 0)
                .setMaxResults(1);
        unit.factory().addNamedQuery("page", page);
        page.setMaxResults(2);
        Map<String, TypedQueryReference<String>> references = unit.factory().getNamedQueries(String.class);
        assertThat(references).containsOnlyKeys("names", "page");
        assertThat(session.createQuery(references.get("names")).getTimeout()).isEqualTo(5000);
        TypedQuery<String> again = session.createQuery(references.get("page"));
        assertThat(again.isBound(again.getParameter("id"))).isFalse();
        assertThat(again.setParameter("id", 1).getResultList()).containsExactly("Bob");
    }

    @DatabaseTest(once = true)
    void queriesStayRightWhileTheCacheEvictsThem(Unit unit) {
        EntityManager session = unit.open();
        TypedQuery<Long> first = session.createQuery("select id from Customer where id = 1", Long.class);
        for (long i = 0; i < 5_000; i++) {
            TypedQuery<Long> query =
                    session.createQuery("select id + " + i + " from Customer where id = 1", Long.class);
            if (i % 250 == 0) {
                assertThat(query.getSingleResult()).isEqualTo(i + 1);
            }
        }
        assertThat(first.getSingleResult()).isEqualTo(1);
    }
}
