package io.athanor.tck.cdi;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;

@Entity
public class Note {
    @Id
    String title;

    String text;

    Note() {}

    Note(String title) {
        this.title = title;
    }

    static List<String> titles(EntityManager session) {
        return session.createQuery("select n.title from Note n order by n.title", String.class)
                .getResultList();
    }
}
