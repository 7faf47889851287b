package io.athanor.tck.switching;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every kind of collection. */
@Entity
@SecondaryTable(name = "CompanyExtra")
class Company {
    @Id
    @GeneratedValue
    Long id;

    @Version
    int version;

    @Column(table = "CompanyExtra")
    String motto;

    @Embedded
    Place seat;

    @Embedded
    Contact contact;

    @OneToMany(mappedBy = "employer", cascade = CascadeType.PERSIST)
    @OrderColumn
    List<Worker> staff = new ArrayList<>();

    @OneToMany(cascade = CascadeType.PERSIST)
    Set<Asset> assets = new HashSet<>();

    @OneToMany(cascade = CascadeType.PERSIST)
    @JoinColumn
    Set<Ledger> ledgers = new HashSet<>();

    @ManyToMany(cascade = CascadeType.PERSIST)
    @OrderColumn
    List<Skill> wanted = new ArrayList<>();

    @ElementCollection
    List<String> formerNames = new ArrayList<>();

    @ElementCollection
    @OrderColumn
    List<Place> branches = new ArrayList<>();

    @ElementCollection
    Map<String, Integer> budgets = new HashMap<>();

    @ElementCollection
    Map<Specimen.Grade, Place> depots = new HashMap<>();

    @ElementCollection
    Map<Place, String> wardens = new HashMap<>();

    @ElementCollection
    Map<Skill, String> demand = new HashMap<>();

    @ManyToMany
    @JoinTable(name = "Company_Role")
    Map<String, Worker> roles = new HashMap<>();

    @ManyToMany(cascade = CascadeType.PERSIST)
    Set<Shift> shifts = new HashSet<>();
}
