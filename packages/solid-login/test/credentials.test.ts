import { credentialsFromEnvironment, logIn } from '../lib';

test('the environment holds all of the credentials, or none', () => {
  const whole = { SOLID_OIDC_ISSUER: 'https://id.test/\r', SOLID_CLIENT_ID: 'id', SOLID_CLIENT_SECRET: 'secret' };
  expect(credentialsFromEnvironment({ ...whole, SOLID_ORIGINS: 'https://a.test, https://b.test' })).toEqual({
    issuer: 'https://id.test/',
    clientId: 'id',
    clientSecret: 'secret',
    origins: ['https://a.test', 'https://b.test'],
  });
  expect(credentialsFromEnvironment({})).toBeUndefined();
  expect(() => credentialsFromEnvironment({ ...whole, SOLID_CLIENT_SECRET: '' })).toThrow('set SOLID_CLIENT_SECRET.');
});

test.each(['http://id.test/', 'id.test'])('a secret is not sent to %s', async issuer => {
  await expect(logIn({ issuer, clientId: 'id', clientSecret: 'secret' })).rejects.toThrow('must be an https:// URL');
});
