package io.kitahama.api.sandbox;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.market.FileReceipt;
import io.kitahama.platform.Page;
import io.kitahama.practice.PracticeClearingHouse;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Lets a tester ask the practice clearing house for its files. It never sends one by itself. */
@RestController
@SandboxOnly
@Allowed(Who.ANYONE)
@RequiredArgsConstructor
class PracticeClearingApi {

    record Day(LocalDate date) {}

    private final PracticeClearingHouse house;

    /** An empty list if there was nothing to send. */
    @PostMapping("/api/v1/sandbox/clearing-house/notice")
    Page<FileReceipt> notice(@RequestBody Day day) {
        return Page.whole(house.sendNotice(day.date()).stream().toList());
    }

    @PostMapping("/api/v1/sandbox/clearing-house/statement")
    FileReceipt statement(@RequestBody Day day) {
        return house.sendStatement(day.date());
    }
}
