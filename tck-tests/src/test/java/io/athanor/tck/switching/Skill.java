package io.athanor.tck.switching;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

@Entity
class Skill {
    @Id
    @GeneratedValue(strategy = GenerationType.TABLE)
    Long id;

    String skillName;

    Skill() {}

    Skill(String skillName) {
        this.skillName = skillName;
    }
}
