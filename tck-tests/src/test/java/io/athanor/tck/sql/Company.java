package io.athanor.tck.sql;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A small firm, with a relationship of every kind. Everything in it prints as its name. */
final class Company implements Consumer<EntityManager> {

    @Entity
    static class Dept {
        @Id
        int id;

        @Column(unique = true)
        String name;

        @OneToMany(mappedBy = "dept")
        @OrderBy("name desc")
        List<Worker> workers = new ArrayList<>();

        @ElementCollection
        List<String> mottos = new ArrayList<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    static class Worker {
        @Id
        int id;

        String name;
        int pay;

        @Embedded
        Address home;

        @ManyToOne(fetch = FetchType.LAZY)
        Dept dept;

        @ManyToOne(fetch = FetchType.LAZY)
        Worker boss;

        @ManyToOne(fetch = FetchType.LAZY)
        Desk desk;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(referencedColumnName = "name")
        Dept payer;

        @ManyToMany
        Set<Project> projects = new HashSet<>();

        @ElementCollection
        Map<String, Integer> skills = new HashMap<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    static class Project {
        @Id
        int id;

        String name;

        @ManyToMany(mappedBy = "projects")
        List<Worker> workers = new ArrayList<>();

        @OneToOne(mappedBy = "project")
        Budget budget;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    static class Budget {
        @Id
        int id;

        int amount;

        @OneToOne(fetch = FetchType.LAZY)
        Project project;
    }

    @Entity
    static class Desk {
        @EmbeddedId
        Spot spot;

        String name;

        @Override
        public String toString() {
            return name;
        }
    }

    @Embeddable
    record Spot(int storey, String seat) {}

    @Embeddable
    record Address(String town, String street) {}

    @Override
    public void accept(EntityManager session) {
        Dept sales = dept(session, 1, "sales", "more", "more");
        Dept lab = dept(session, 2, "lab", "why");
        dept(session, 3, "void");
        Project apollo = project(session, 1, "apollo");
        Project gemini = project(session, 2, "gemini");
        project(session, 3, "idle");
        Budget budget = new Budget();
        budget.id = 1;
        budget.amount = 100;
        budget.project = apollo;
        session.persist(budget);

        Worker ann = worker(session, 1, "ann", 30, sales, null);
        Worker bob = worker(session, 2, "bob", 20, sales, ann);
        Worker cat = worker(session, 3, "cat", 40, lab, ann);
        worker(session, 4, "dan", 10, null, null);
        ann.projects.addAll(List.of(apollo, gemini));
        cat.projects.add(apollo);
        ann.skills.putAll(Map.of("java", 3, "sql", 5));
        ann.home = new Address("Oslo", "High");
        bob.home = new Address("Oslo", "Low");
        ann.desk = desk(session, 1, "a", "window");
        bob.desk = desk(session, 1, "b", "door");
        cat.desk = ann.desk;
        desk(session, 2, "a", "attic");
    }

    private static Dept dept(EntityManager session, int id, String name, String... mottos) {
        Dept dept = new Dept();
        dept.id = id;
        dept.name = name;
        dept.mottos.addAll(List.of(mottos));
        session.persist(dept);
        return dept;
    }

    private static Project project(EntityManager session, int id, String name) {
        Project project = new Project();
        project.id = id;
        project.name = name;
        session.persist(project);
        return project;
    }

    private static Desk desk(EntityManager session, int storey, String seat, String name) {
        Desk desk = new Desk();
        desk.spot = new Spot(storey, seat);
        desk.name = name;
        session.persist(desk);
        return desk;
    }

    private static Worker worker(EntityManager session, int id, String name, int pay, Dept dept, Worker boss) {
        Worker worker = new Worker();
        worker.id = id;
        worker.name = name;
        worker.pay = pay;
        worker.dept = dept;
        worker.boss = boss;
        session.persist(worker);
        return worker;
    }
}
