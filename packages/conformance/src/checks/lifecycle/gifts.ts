import { type Check, Failed, fail, pass } from '../../check.ts';
import { entitlementOf, newAddress } from '../../scenarios/checkout.ts';
import { buyGift, giftsOnOffer, redeem, redeemAsRecipient } from '../../scenarios/gift.ts';
import { isRefusal } from '../../scenarios/keys.ts';
import { throughEachProvider, withAnyProvider } from '../../scenarios/shop.ts';
import { answerIn } from '../../scenarios/tokens.ts';
import { getsToken } from '../checkout/unpaid.ts';
import { LIFECYCLE } from './subscription.ts';

export const giftEscrow: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.gift-escrow',
  section: '0.4 §8',
  title: 'A gift gives its buyer nothing, and waits for its recipient',
  async run(context) {
    const gifts = await giftsOnOffer(context);
    const sold = (await context.feed()).offers.filter(({ id }) => gifts.some(({ offer }) => offer === id));
    const scenario = async (psp: string): Promise<string> => {
      const gift = await buyGift(context, psp, gifts);
      const expectNothingForBuyer = async (when: string): Promise<void> => {
        if ((await entitlementOf(context, gift)).hasCredentials || (await getsToken(context, gift)))
          throw new Failed(`${when} the gift is redeemed, its buyer gets credentials for it.`);
      };
      await expectNothingForBuyer('Before');
      await redeemAsRecipient(context, gift);
      await expectNothingForBuyer('After');
      return 'The buyer gets no credentials, and the recipient redeems the mailed code.';
    };
    return throughEachProvider(context, scenario, sold);
  },
};

export const giftSingleUse: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.gift-single-use',
  section: '0.4 §5.2',
  title: "A gift's code works once",
  async run(context) {
    const gifts = await giftsOnOffer(context);
    const gift = await withAnyProvider(context, (psp) => buyGift(context, psp, gifts));
    await redeemAsRecipient(context, gift);
    // Anyone else would be refused a bound gift for that reason alone.
    const isBound = gifts.some(
      ({ offer, transferable }) => offer === gift.offer.id && transferable === 'false',
    );
    const again = await redeem(context, gift, isBound ? gift.recipient : newAddress());
    return (isRefusal(again) ? pass : fail)(`A second use of the code gets ${answerIn(again)}.`);
  },
};

export const giftNotTransferable: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.gift-not-transferable',
  section: '0.4 §8',
  title: 'A gift with transferable="false" is redeemed only by the recipient who was named',
  async run(context) {
    const gifts = await giftsOnOffer(context, true);
    const gift = await withAnyProvider(context, (psp) => buyGift(context, psp, gifts));
    const stranger = await redeem(context, gift, newAddress());
    if (!isRefusal(stranger)) return fail(`Another address gets ${answerIn(stranger)}, not a refusal.`);
    await redeemAsRecipient(context, gift);
    return pass(`Another address gets ${answerIn(stranger)}, and then the recipient redeems it.`);
  },
};
