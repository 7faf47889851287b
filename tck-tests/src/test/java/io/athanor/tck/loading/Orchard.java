package io.athanor.tck.loading;

import static jakarta.persistence.FetchType.EAGER;
import static jakarta.persistence.FetchType.LAZY;

import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PostLoad;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Plots 1 to 20. Plot 4 belongs to grower 4, and has the trees 41 and 42, each of its own variety and with its own
 * pest. Grower 4 has one shed.
 */
final class Orchard implements Consumer<EntityManager> {
    static final int PLOTS = 20;

    @Entity(name = "Plot")
    static class Plot {
        @Id
        int id;

        int harvest;

        @ManyToOne(fetch = LAZY)
        Grower grower;

        @OneToMany(mappedBy = "plot", cascade = CascadeType.ALL)
        @OrderBy("id")
        List<Tree> trees = new ArrayList<>();

        List<Integer> heights() {
            return trees.stream().map(Tree::height).toList();
        }

        List<Tree> trees() {
            return trees;
        }

        Grower grower() {
            return grower;
        }
    }

    @Entity(name = "Grower")
    @Cacheable
    static class Grower {
        static final List<Integer> LOADED = new ArrayList<>();

        @Id
        int id;

        int age;

        @ElementCollection
        Set<String> sheds = new HashSet<>();

        @PostLoad
        void check() {
            if (age < 0) {
                throw new IllegalStateException("Grower " + id + " is unborn");
            }
            LOADED.add(id);
        }

        int age() {
            return age;
        }

        Set<String> sheds() {
            return sheds;
        }
    }

    @Entity(name = "Tree")
    static class Tree {
        @Id
        int id;

        int height;

        @ManyToOne(fetch = LAZY)
        Plot plot;

        @ManyToOne(fetch = EAGER, cascade = CascadeType.PERSIST)
        Variety variety;

        @ManyToOne(fetch = LAZY, cascade = CascadeType.PERSIST)
        Pest pest;

        @PostLoad
        void check() {
            if (height < 0) {
                throw new IllegalStateException("Tree " + id + " grows downwards");
            }
        }

        int height() {
            return height;
        }
    }

    @Entity(name = "Variety")
    static class Variety {
        @Id
        int id;

        @ElementCollection(fetch = EAGER)
        Set<String> uses = new HashSet<>();
    }

    @Entity(name = "Pest")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Pest {
        @Id
        int id;

        abstract int number();
    }

    @Entity(name = "Moth")
    static class Moth extends Pest {
        int wings = 4;

        @Override
        int number() {
            return wings;
        }
    }

    @Entity(name = "Mite")
    static class Mite extends Pest {
        int legs = 8;

        @Override
        int number() {
            return legs;
        }
    }

    static List<Plot> plots(EntityManager session) {
        return session.createQuery("select p from Plot p order by p.id", Plot.class)
                .getResultList();
    }

    @Override
    public void accept(EntityManager session) {
        for (int id = 1; id <= PLOTS; id++) {
            Plot plot = new Plot();
            plot.id = id;
            plot.grower = new Grower();
            plot.grower.id = id;
            plot.grower.age = 30;
            plot.grower.sheds.add("shed " + id);
            for (int i = 1; i <= 2; i++) {
                Tree tree = new Tree();
                tree.id = 10 * id + i;
                tree.height = i;
                tree.plot = plot;
                tree.variety = new Variety();
                tree.variety.id = tree.id;
                tree.variety.uses.add("cider");
                tree.pest = i == 1 ? new Moth() : new Mite();
                tree.pest.id = tree.id;
                plot.trees.add(tree);
            }
            session.persist(plot.grower);
            session.persist(plot);
        }
    }
}
