import { isPrivateAddress, literalAddress } from '../lib/http/addresses';

// Classified only. Nothing here is connected to.
const isPrivate = host => isPrivateAddress(literalAddress(new URL(`http://${host}/`).hostname));

test.each(
  `127.0.0.1 127.1 2130706433 0x7f.1 0177.0.0.1 0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.0.1 169.254.0.1 100.64.0.1
  224.0.0.1 255.255.255.255 localhost LOCALHOST. a.localhost [::] [::1] [fe80::1] [fd00::1] [fec0::1] [ff02::1]
  [::ffff:127.0.0.1] [::ffff:a00:1] [::127.0.0.1] [64:ff9b::10.0.0.1] [64:ff9b:1::1] [2002:7f00:1::]`.split(/\s+/u),
)('%s is private', host => {
  expect(isPrivate(host)).toBe(true);
});

test.each(['11.0.0.1', '172.32.0.1', '100.128.0.1', '[2600::1]', '[::ffff:11.0.0.1]', '[64:ff9b::11.0.0.1]'])(
  '%s is public',
  host => {
    expect(isPrivate(host)).toBe(false);
  },
);

test('a name is left to the resolver', () => {
  expect(['notlocalhost', 'localhost.test', '127.0.0.1.test'].filter(literalAddress)).toEqual([]);
});
