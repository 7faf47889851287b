package io.athanor.tck.switching;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.Set;

@Embeddable
class Contact {
    String email;

    @ManyToOne(cascade = CascadeType.PERSIST)
    Skill preferredSkill;

    @ElementCollection
    Set<String> phones = new HashSet<>();
}
