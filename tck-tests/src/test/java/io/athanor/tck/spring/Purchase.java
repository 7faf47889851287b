package io.athanor.tck.spring;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Purchase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String item;

    @ManyToOne(fetch = FetchType.LAZY)
    private Customer customer;

    protected Purchase() {}

    Purchase(Customer customer, String item) {
        this.customer = customer;
        this.item = item;
    }

    public String getItem() {
        return item;
    }
}
