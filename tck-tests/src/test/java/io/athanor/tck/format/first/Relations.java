package io.athanor.tck.format.first;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The standard's relationships and collections, all under their default names. */
final class Relations {
    static final List<Class<?>> ENTITIES = List.of(Firm.class, Clerk.class, Badge.class, Craft.class);

    @Embeddable
    record Place(String street, int house) {}

    @Entity
    @SecondaryTable(name = "FirmMotto")
    static class Firm {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        String title;

        @Column(table = "FirmMotto")
        String motto = "Onwards";

        Place seat = new Place("Quay", 2);

        @OneToMany(mappedBy = "firm")
        @OrderColumn
        List<Clerk> staff = new ArrayList<>();

        @OneToMany
        List<Craft> wanted = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<String> formerNames = new ArrayList<>(List.of("Older", "Old"));

        @ElementCollection
        Set<Place> branches = new HashSet<>(Set.of(new Place("Hill", 1)));

        @ElementCollection
        Map<String, Integer> budgets = new HashMap<>(Map.of("tools", 100));

        @ElementCollection
        Map<Craft, String> demand = new HashMap<>();
    }

    @Entity
    static class Clerk {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Firm firm;

        @ManyToMany
        Set<Craft> crafts = new HashSet<>();

        @OneToOne(mappedBy = "clerk")
        Badge badge;
    }

    @Entity
    static class Badge {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Clerk clerk;
    }

    @Entity
    static class Craft {
        @Id
        @GeneratedValue
        Long id;

        @ManyToMany(mappedBy = "crafts")
        Set<Clerk> clerks = new HashSet<>();
    }

    private Relations() {}

    static List<Object> sample(int turn) {
        Firm firm = new Firm();
        Clerk first = new Clerk();
        Clerk second = new Clerk();
        Craft craft = new Craft();
        firm.title = "firm " + turn;
        firm.staff.addAll(List.of(second, first));
        firm.wanted.add(craft);
        firm.demand.put(craft, "urgent");
        first.firm = firm;
        second.firm = firm;
        first.crafts.add(craft);
        craft.clerks.add(first);
        first.badge = new Badge();
        first.badge.clerk = first;
        return List.of(craft, firm, first, second, first.badge);
    }
}
