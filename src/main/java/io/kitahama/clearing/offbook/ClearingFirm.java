package io.kitahama.clearing.offbook;

import io.kitahama.clearing.Firm;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.DynamicUpdate;

/** A firm that has been registered. It stays on the list after it is struck off. */
@Entity
@DynamicUpdate
public class ClearingFirm {

    @Id
    private String code;

    private String name;
    private boolean registered;

    protected ClearingFirm() {}

    public Firm view() {
        return new Firm(code, name, registered);
    }
}
