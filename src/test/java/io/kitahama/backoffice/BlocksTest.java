package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Allowed;
import io.kitahama.access.Role;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.core.Money;
import io.kitahama.platform.Page;
import io.kitahama.testing.BrokerTest;
import io.kitahama.web.Form;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** An outside program's page of blocks still works, although none of ours is made so. */
@SuppressWarnings("deprecation")
class BlocksTest extends BrokerTest {

    @Allowed(Who.STAFF)
    public static class OutsideDesk {

        public OfficePage page(Form form) {
            Filters by = Filters.of(form);
            String note = by.text("note");
            return OfficePage.titled("payments")
                    .with(Links.tabs().to("calls", "/backoffice/calls"), Notes.one(Tone.INFO, "saved"))
                    .with(Block.beside(
                            Facts.titled("balances").and("deposit", Money.of(5_000)),
                            Action.forApproval("pause", "/backoffice/liquidations/pause", Field.reason())))
                    .with(Listing.paged("payments", by, paging -> Page.whole(List.of(Money.of(1_200))))
                            .column("amount", amount -> amount)
                            .prose("note", amount -> note));
        }
    }

    @Test
    void aPageOfBlocksIsDrawnAndExported() throws NoSuchMethodException {
        var routes = context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
        var route = RequestMappingInfo.paths("/backoffice/outside")
                .methods(RequestMethod.GET)
                .options(routes.getBuilderConfiguration())
                .build();
        routes.registerMapping(route, new OutsideDesk(), OutsideDesk.class.getMethod("page", Form.class));
        try {
            Clerk clerk = Clerk.with(people(), Role.RISK);

            assertThat(clerk.reads("/outside?note=Late"))
                    .contains("Margin calls", "Saved", "Deposit ¥5,000", "Reason", "Amount Note ¥1,200 Late");
            assertThat(clerk.html("/outside?note=Late&export=payments")).endsWith("Amount,Note\r\n1200,Late\r\n");
        } finally {
            routes.unregisterMapping(route);
        }
    }
}
