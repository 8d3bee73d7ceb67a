package io.kitahama.clearing.offbook;

import java.util.List;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.repository.Repository;

public interface FirmRepository extends Repository<ClearingFirm, String> {

    List<ClearingFirm> findAllByOrderByCode();

    boolean existsByCodeAndRegisteredTrue(String code);

    /** One statement, so that two approvals of the same new firm cannot collide. */
    @Modifying
    @NativeQuery("""
            insert into clearing_firm (code, name, registered) values (:code, :name, :registered)
            on duplicate key update name = values(name), registered = values(registered)""")
    void put(String code, String name, boolean registered);
}
