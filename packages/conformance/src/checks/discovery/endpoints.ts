import { type Check, judge, skip } from '../../check.ts';
import { childOf, childrenOf } from '../../feed/element.ts';
import { listAt, textAt, valueAt } from '../../json.ts';

export const endpoints: Check = {
  id: 'discovery.endpoints',
  category: 'discovery',
  level: 5,
  section: '0.4 §9',
  title: 'The discovery document names an endpoint for each thing that the feed offers',
  async run(context) {
    const { json, endpoints } = await context.discovery();
    const { channel, offers, authMethods } = await context.feed();
    const isSelfManaged = childrenOf(channel, 'group').some(
      ({ attributes }) => attributes.admin === 'self-managed',
    );
    const groups = [json.groups, ...listAt(json, 'groups')];
    const needs: [offered: string, isOffered: boolean, key: string, isNamed: unknown][] = [
      ['offers', offers.length > 0, 'checkout endpoint', endpoints.checkout],
      ['offers', offers.length > 0, 'entitlements endpoint', endpoints.entitlements],
      [
        'gifts',
        childOf(channel, 'gift') !== undefined,
        'gifts.supported',
        valueAt(json, 'gifts', 'supported'),
      ],
      [
        'vc-presentation',
        authMethods.includes('vc-presentation'),
        'presentation_endpoint',
        endpoints.presentation,
      ],
      [
        'a self-managed group',
        isSelfManaged,
        'scim_endpoint',
        groups.some((each) => textAt(each, 'scim_endpoint')),
      ],
    ];
    const due = needs.filter(([, isOffered]) => isOffered);
    if (due.length === 0) return skip('The feed offers nothing that needs one.');
    return judge(
      due.flatMap(([offered, , key, isNamed]) =>
        isNamed ? [] : `The feed has ${offered}, and the document no ${key}.`,
      ),
      `It has: ${due.map(([, , key]) => key).join(', ')}.`,
    );
  },
};
