package io.athanor.example;

import io.athanor.Loading;
import io.athanor.Session;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One instance serves every thread: each call reaches the persistence context of its own transaction. */
@ApplicationScoped
@Transactional
public class Catalogue {
    private static final String ALL = "select s from Substance s order by s.name";

    @Inject
    Session session;

    public void add(Substance... substances) {
        for (Substance substance : substances) {
            session.persist(substance);
        }
    }

    /** Loads the subclasses as the mapping says. */
    public List<Substance> all() {
        return session.createQuery(ALL, Substance.class).getResultList();
    }

    public List<Substance> all(Loading subtypes) {
        return session.createQuery(ALL, Substance.class)
                .setHint("athanor.subtypes", subtypes)
                .getResultList();
    }

    /** Touches the lazy map of every substance, which costs one statement for them all. */
    public Map<String, Double> amounts(String quantity) {
        Map<String, Double> bySubstance = new LinkedHashMap<>();
        for (Substance substance : all(Loading.JOIN)) {
            Measurement measurement = substance.getMeasurements().get(quantity);
            if (measurement != null) {
                bySubstance.put(substance.getName(), measurement.getAmount());
            }
        }
        return bySubstance;
    }

    /** @throws NoResultException if there is no such substance */
    public void measure(String name, String quantity, double amount) {
        session.createQuery(
                        "select s from Substance s left join fetch s.measurements where s.name = :name",
                        Substance.class)
                .setParameter("name", name)
                .getSingleResult()
                .measure(quantity, amount);
    }

    /** Writes a row and then fails, so that the transaction has something to undo. */
    public void transmute() {
        session.persist(new Element("gold", 79));
        session.flush();
        throw new IllegalStateException("lead stays lead");
    }

    public boolean has(String name) {
        return !session.createQuery("select s.id from Substance s where s.name = :name", Long.class)
                .setParameter("name", name)
                .getResultList()
                .isEmpty();
    }

    public long count() {
        return session.createQuery("select count(s) from Substance s", Long.class)
                .getSingleResult();
    }
}
