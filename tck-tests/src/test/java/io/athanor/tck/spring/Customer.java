package io.athanor.tck.spring;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;

@Entity
@EntityListeners(AuditingEntityListener.class)
@NamedEntityGraph(name = "Customer.purchases", attributeNodes = @NamedAttributeNode("purchases"))
public class Customer {
    @Embeddable
    public record Address(String city, String country) {}

    @Id
    @GeneratedValue
    private Long id;

    @Version
    private Long version;

    private String name;
    private int age;

    @Embedded
    private Address address;

    @ElementCollection
    private Set<String> labels = new HashSet<>();

    @OneToMany(mappedBy = "customer", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<Purchase> purchases = new ArrayList<>();

    @CreatedDate
    private Instant created;

    @LastModifiedBy
    private String editor;

    protected Customer() {}

    Customer(String name, int age, String city, String... items) {
        this.name = name;
        this.age = age;
        this.address = new Address(city, "NO");
        this.labels.add(age < 40 ? "young" : "seasoned");
        for (String item : items) {
            purchases.add(new Purchase(this, item));
        }
    }

    public Long getId() {
        return id;
    }

    public Long getVersion() {
        return version;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public int getAge() {
        return age;
    }

    public Set<String> getLabels() {
        return labels;
    }

    public List<Purchase> getPurchases() {
        return purchases;
    }

    public Instant getCreated() {
        return created;
    }

    public String getEditor() {
        return editor;
    }
}
