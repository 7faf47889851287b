package io.athanor.tck.library;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;

@Entity
public class Chapter implements Serializable {
    private static final long serialVersionUID = 1;

    @Id
    private long id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Book book;

    protected Chapter() {}

    Chapter(long id, Book book) {
        this.id = id;
        this.book = book;
    }

    public long getId() {
        return id;
    }

    public Book getBook() {
        return book;
    }
}
