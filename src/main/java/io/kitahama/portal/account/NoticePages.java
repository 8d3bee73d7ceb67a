package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Message;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** The broker's notices (お知らせ). Opening one marks it as read. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class NoticePages {

    private final Notices notices;

    @GetMapping("/portal/notices")
    String list(Actor.Customer customer, Paging paging, Model model) {
        model.addAttribute("notices", notices.list(customer.account(), paging));
        model.addAttribute("unread", notices.countUnread(customer.account()));
        return "portal/notices";
    }

    @GetMapping("/portal/notices/{id}")
    String read(Actor.Customer customer, @PathVariable long id, Model model) {
        model.addAttribute("notice", notices.markRead(customer.account(), id));
        return "portal/notice";
    }

    @PostMapping("/portal/notices/read")
    String readAll(Actor.Customer customer, Form form) {
        return form.once(() -> {
            notices.markAllRead(customer.account());
            return Done.at("/portal/notices", Message.of("portal.notices.allRead"));
        });
    }
}
