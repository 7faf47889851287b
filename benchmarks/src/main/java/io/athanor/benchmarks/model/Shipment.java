package io.athanor.benchmarks.model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SequenceGenerator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parent with a lazy reference and a lazy collection. */
@Entity
public class Shipment {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "shipment_ids")
    @SequenceGenerator(name = "shipment_ids", sequenceName = "shipment_ids", allocationSize = 50)
    private long id;

    private String code;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Vendor vendor;

    @OneToMany(mappedBy = "shipment", cascade = CascadeType.PERSIST)
    private List<Line> parts = new ArrayList<>();

    protected Shipment() {}

    public Shipment(long id, String code) {
        this.id = id;
        this.code = code;
    }

    public long getId() {
        return id;
    }

    public void setVendor(@Nullable Vendor vendor) {
        this.vendor = vendor;
    }

    public void add(long lineId, String product, int amount) {
        parts.add(new Line(lineId, this, product, amount));
    }

    public long vendorChecksum() {
        return vendor == null ? 0 : vendor.checksum();
    }

    public long checksumWithLines() {
        long sum = id + code.length();
        for (Line line : parts) {
            sum += line.checksum();
        }
        return sum;
    }
}
