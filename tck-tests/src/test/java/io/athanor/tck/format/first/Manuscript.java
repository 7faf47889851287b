package io.athanor.tck.format.first;

import io.athanor.annotations.Deferred;
import io.athanor.annotations.Validates;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

/** {@link Extensions.Manuscript} with the annotations that need enhancement. */
@Entity
class Manuscript {
    @Id
    @GeneratedValue
    Long id;

    @Deferred
    String body;

    @Validates("body")
    String trimmed(String text) {
        return text.strip();
    }
}
