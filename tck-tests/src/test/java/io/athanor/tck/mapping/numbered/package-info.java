/** Entities whose generators are declared by their package. */
@SequenceGenerator(initialValue = 1000, allocationSize = 1)
@TableGenerator(name = "receipts", initialValue = 70)
package io.athanor.tck.mapping.numbered;

import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
