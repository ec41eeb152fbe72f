BEGIN TRANSACTION;
CREATE TABLE account (
	address VARCHAR NOT NULL, 
	person_id INTEGER NOT NULL, 
	reachable BOOLEAN NOT NULL, 
	PRIMARY KEY (address), 
	FOREIGN KEY(person_id) REFERENCES person (id)
);
INSERT INTO "account" VALUES('telegram:1',1,1);
INSERT INTO "account" VALUES('telegram:2',2,1);
INSERT INTO "account" VALUES('telegram:3',3,1);
INSERT INTO "account" VALUES('telegram:4',4,1);
INSERT INTO "account" VALUES('telegram:5',5,1);
INSERT INTO "account" VALUES('telegram:6',6,1);
INSERT INTO "account" VALUES('telegram:7',7,1);
INSERT INTO "account" VALUES('telegram:8',8,1);
INSERT INTO "account" VALUES('telegram:9',9,1);
INSERT INTO "account" VALUES('telegram:10',10,1);
INSERT INTO "account" VALUES('telegram:11',11,1);
INSERT INTO "account" VALUES('telegram:12',12,1);
INSERT INTO "account" VALUES('telegram:13',13,1);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE appointment (
	person_id INTEGER NOT NULL, 
	role VARCHAR NOT NULL, 
	unit VARCHAR NOT NULL, 
	PRIMARY KEY (person_id, role, unit), 
	FOREIGN KEY(person_id) REFERENCES person (id)
);
INSERT INTO "appointment" VALUES(1,'director','control');
INSERT INTO "appointment" VALUES(2,'controller','control');
INSERT INTO "appointment" VALUES(3,'response-manager','control');
INSERT INTO "appointment" VALUES(4,'safety','control');
INSERT INTO "appointment" VALUES(5,'manager','operations');
INSERT INTO "appointment" VALUES(6,'manager','logistics');
INSERT INTO "appointment" VALUES(7,'manager','planning');
INSERT INTO "appointment" VALUES(8,'manager','communications');
INSERT INTO "appointment" VALUES(9,'officer','logistics');
INSERT INTO "appointment" VALUES(10,'intercluster','operations');
INSERT INTO "appointment" VALUES(11,'liaison','police');
INSERT INTO "appointment" VALUES(12,'liaison','redcross');
INSERT INTO "appointment" VALUES(13,'observer','control');
CREATE TABLE approval (
	ref VARCHAR NOT NULL, 
	version INTEGER NOT NULL, 
	decider VARCHAR NOT NULL, 
	approved BOOLEAN, 
	decided_by INTEGER, 
	decided_at DATETIME, 
	authority TEXT, 
	PRIMARY KEY (ref, version)
);
INSERT INTO "approval" VALUES('R1',1,'seat:controller',1,2,'2027-02-09 20:00:00.000000','{"$phrase":"authority.own","seat":{"$phrase":"role.controller"}}');
CREATE TABLE attachment (
	id INTEGER NOT NULL, 
	ref VARCHAR NOT NULL, 
	channel VARCHAR NOT NULL, 
	kind VARCHAR NOT NULL, 
	handle VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	size BIGINT NOT NULL, 
	latitude FLOAT, 
	longitude FLOAT, 
	copy_state VARCHAR NOT NULL, 
	path VARCHAR NOT NULL, 
	read_for TEXT, 
	due_at DATETIME, 
	PRIMARY KEY (id)
);
INSERT INTO "attachment" VALUES(1,'M1','telegram','photo','','roof.jpg',9,NULL,NULL,'stored','M1/roof.jpg',NULL,NULL);
CREATE TABLE chase (
	ref VARCHAR NOT NULL, 
	owed VARCHAR NOT NULL, 
	ladder TEXT NOT NULL, 
	step INTEGER NOT NULL, 
	climbed_to VARCHAR, 
	period FLOAT NOT NULL, 
	due_at DATETIME NOT NULL, 
	PRIMARY KEY (ref, owed)
);
INSERT INTO "chase" VALUES('E1','grounds','["person:1","seat:director","seat:controller"]',-1,NULL,1800.0,'2027-02-09 20:30:00.000000');
INSERT INTO "chase" VALUES('K1','ticks','["unit:control","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K2','ticks','["unit:admin","seat:response-manager","seat:controller"]',-1,'seat:response-manager',7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K3','ticks','["unit:communications","seat:response-manager","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K4','ticks','["unit:logistics","seat:response-manager","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K5','ticks','["unit:planning","seat:response-manager","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K6','ticks','["unit:operations","seat:response-manager","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K7','ticks','["seat:intercluster","seat:manager@operations","seat:response-manager","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('K8','ticks','["seat:safety","seat:response-manager","seat:controller"]',-1,NULL,7200.0,'2027-02-10 02:00:00.000000');
INSERT INTO "chase" VALUES('M1','acknowledgement','["seat:response-manager","seat:controller"]',-1,NULL,600.0,'2027-02-09 20:10:00.000000');
CREATE TABLE counter (
	name VARCHAR NOT NULL, 
	value INTEGER NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "counter" VALUES('journal',42);
INSERT INTO "counter" VALUES('E',1);
INSERT INTO "counter" VALUES('outbox',47);
INSERT INTO "counter" VALUES('K',8);
INSERT INTO "counter" VALUES('M',1);
INSERT INTO "counter" VALUES('T',1);
INSERT INTO "counter" VALUES('R',1);
INSERT INTO "counter" VALUES('U',1);
CREATE TABLE dialogue (
	chat VARCHAR NOT NULL, 
	person_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	command VARCHAR NOT NULL, 
	answers TEXT NOT NULL, 
	files TEXT NOT NULL, 
	asking VARCHAR NOT NULL, 
	guided BOOLEAN NOT NULL, 
	source VARCHAR NOT NULL, 
	sent_at DATETIME NOT NULL, 
	due_at DATETIME NOT NULL, 
	PRIMARY KEY (chat, person_id)
);
CREATE TABLE duty (
	id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	unit VARCHAR NOT NULL, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	incident VARCHAR, 
	exercise BOOLEAN NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE fact (
	name VARCHAR NOT NULL, 
	value TEXT, 
	PRIMARY KEY (name)
);
INSERT INTO "fact" VALUES('directory','"c97bc85294017ff3"');
INSERT INTO "fact" VALUES('incident.real','"E1"');
INSERT INTO "fact" VALUES('incident','{"ref":"E1","exercise":false,"paused":null}');
CREATE TABLE figure (
	id INTEGER NOT NULL, 
	board VARCHAR NOT NULL, 
	subject VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	field VARCHAR NOT NULL, 
	value TEXT, 
	ref VARCHAR NOT NULL, 
	author_id INTEGER, 
	incident VARCHAR, 
	exercise BOOLEAN NOT NULL, 
	sent_at DATETIME NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "figure" VALUES(1,'damage','eua','ʻEua','injured','4','U1',11,'E1',0,'2027-02-09 20:00:00.000000');
INSERT INTO "figure" VALUES(2,'damage','eua','ʻEua','certainty','"estimated"','U1',11,'E1',0,'2027-02-09 20:00:00.000000');
CREATE TABLE inbox (
	id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	sender VARCHAR NOT NULL, 
	chat VARCHAR NOT NULL, 
	message_id VARCHAR NOT NULL, 
	album VARCHAR, 
	payload VARCHAR NOT NULL, 
	rank INTEGER NOT NULL, 
	excess INTEGER NOT NULL, 
	state VARCHAR NOT NULL, 
	error VARCHAR NOT NULL, 
	ref VARCHAR, 
	received_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE ("key")
);
INSERT INTO "inbox" VALUES(1,'18','telegram:1','telegram:1','17',NULL,'{"key":"18","kind":"said","chat":"telegram:1","sender":"telegram:1","sent_at":"2027-02-10T09:00:00+13:00","text":"/activate standby TC Test","message_id":"17","sender_name":"Test Director","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[],"commands_only":false,"raw":""}',1,0,'done','','K8','2027-02-09 20:00:00.000000');
INSERT INTO "inbox" VALUES(2,'49','telegram:12','telegram:12','48',NULL,'{"key":"49","kind":"said","chat":"telegram:12","sender":"telegram:12","sent_at":"2027-02-10T09:00:00+13:00","text":"/report immediate Kuo holo ʻa e fale ʻi Māʻufanga","message_id":"48","sender_name":"Test Kolosi Kula","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[{"kind":"photo","handle":"","path":"M1/roof.jpg","name":"roof.jpg","size":9,"latitude":null,"longitude":null}],"commands_only":false,"raw":""}',0,0,'done','','M1','2027-02-09 20:00:00.000000');
INSERT INTO "inbox" VALUES(3,'56','telegram:5','telegram:5','55',NULL,'{"key":"56","kind":"said","chat":"telegram:5","sender":"telegram:5","sent_at":"2027-02-10T09:00:00+13:00","text":"/task logistics Send 40 tarpaulins","message_id":"55","sender_name":"Test Operations","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[],"commands_only":false,"raw":""}',1,0,'done','','T1','2027-02-09 20:00:00.000000');
INSERT INTO "inbox" VALUES(4,'60','telegram:6','telegram:6','59',NULL,'{"key":"60","kind":"said","chat":"telegram:6","sender":"telegram:6","sent_at":"2027-02-10T09:00:00+13:00","text":"/ack T1","message_id":"59","sender_name":"Test Logistics","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[],"commands_only":false,"raw":""}',1,0,'done','','T1','2027-02-09 20:00:00.000000');
INSERT INTO "inbox" VALUES(5,'64','telegram:6','telegram:6','63',NULL,'{"key":"64","kind":"said","chat":"telegram:6","sender":"telegram:6","sent_at":"2027-02-10T09:00:00+13:00","text":"/request 200 litres of diesel","message_id":"63","sender_name":"Test Logistics","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[],"commands_only":false,"raw":""}',1,0,'done','','R1','2027-02-09 20:00:00.000000');
INSERT INTO "inbox" VALUES(6,'69','telegram:2','telegram:2','68',NULL,'{"key":"69","kind":"said","chat":"telegram:2","sender":"telegram:2","sent_at":"2027-02-10T09:00:00+13:00","text":"/approve R1","message_id":"68","sender_name":"Test Controller","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[],"commands_only":false,"raw":""}',1,0,'done','','R1','2027-02-09 20:00:00.000000');
INSERT INTO "inbox" VALUES(7,'73','telegram:11','telegram:11','72',NULL,'{"key":"73","kind":"said","chat":"telegram:11","sender":"telegram:11","sent_at":"2027-02-10T09:00:00+13:00","text":"/update damage Eua injured=4","message_id":"72","sender_name":"Test Police","chat_title":"","forwarded":false,"reply_to":"","bot_text":null,"album":"","files":[],"commands_only":false,"raw":""}',1,0,'done','','U1','2027-02-09 20:00:00.000000');
CREATE TABLE invitation (
	code VARCHAR NOT NULL, 
	role VARCHAR NOT NULL, 
	unit VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	person_id INTEGER, 
	invited_by INTEGER, 
	expires_at DATETIME NOT NULL, 
	used_at DATETIME, 
	PRIMARY KEY (code)
);
CREATE TABLE journal (
	number INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	sent_at DATETIME NOT NULL, 
	actor_id INTEGER, 
	actor VARCHAR NOT NULL, 
	channel VARCHAR NOT NULL, 
	event VARCHAR NOT NULL, 
	"values" TEXT NOT NULL, 
	note VARCHAR NOT NULL, 
	ref VARCHAR, 
	status VARCHAR NOT NULL, 
	fingerprint VARCHAR NOT NULL, 
	incident VARCHAR, 
	exercise BOOLEAN NOT NULL, 
	hash VARCHAR NOT NULL, 
	PRIMARY KEY (number)
);
INSERT INTO "journal" VALUES(1,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Director","seats":[{"$phrase":"role.director"}]}','',NULL,'','',NULL,0,'a4399acb92d2cb6defa9fcb97c8ec38dd358080989ceaa368f4dd59aae25545b');
INSERT INTO "journal" VALUES(2,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Controller","seats":[{"$phrase":"role.controller"}]}','',NULL,'','',NULL,0,'be53cce5aa9392b1509050c651b6b5e4a8e5b6df107f28f26ad3aac9cd21c9ad');
INSERT INTO "journal" VALUES(3,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Response","seats":[{"$phrase":"role.response-manager"}]}','',NULL,'','',NULL,0,'fa1f86da644025aa246cc812e44359b5bf57bfe6a9cbbb18760639d527d9ce98');
INSERT INTO "journal" VALUES(4,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Safety","seats":[{"$phrase":"role.safety"}]}','',NULL,'','',NULL,0,'75e17ab849d9e035f071932735a2f8af71210a28e3f69625fc65d50d159863fa');
INSERT INTO "journal" VALUES(5,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Operations","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.manager"},"unit":{"$phrase":"unit.operations"}}]}','',NULL,'','',NULL,0,'7d3ae1ece1db24336af8bdfe00112896fc429502eb35c99f13906a67f2e15275');
INSERT INTO "journal" VALUES(6,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Logistics","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.manager"},"unit":{"$phrase":"unit.logistics"}}]}','',NULL,'','',NULL,0,'f8d0b46689f2682e5b5982e4082cd7e96cbd3fdb1dccb2e4591d7431ad7a1b6a');
INSERT INTO "journal" VALUES(7,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Planning","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.manager"},"unit":{"$phrase":"unit.planning"}}]}','',NULL,'','',NULL,0,'2de78101da7fe8dc035bbeaccdd580c2bbd8c998d5fed235be6f13343b742893');
INSERT INTO "journal" VALUES(8,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Comms","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.manager"},"unit":{"$phrase":"unit.communications"}}]}','',NULL,'','',NULL,0,'5e499d44ef755e52d17aeb0b8650ec0e88aec34e0c17c71725b3e15d67a08e5f');
INSERT INTO "journal" VALUES(9,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Officer","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.officer"},"unit":{"$phrase":"unit.logistics"}}]}','',NULL,'','',NULL,0,'29403352e17b6e16f9f509f701fff6fbab636088bc293504d49f410d1080eecc');
INSERT INTO "journal" VALUES(10,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Intercluster","seats":[{"$phrase":"role.intercluster"}]}','',NULL,'','',NULL,0,'7e05699bf9493b087500760c67587d0a3aa94b44f25491369a0e59dd37b0fc6f');
INSERT INTO "journal" VALUES(11,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Police","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.liaison"},"unit":{"$phrase":"unit.police"}}]}','',NULL,'','',NULL,0,'8352653db59fd05a67cac22cb194e6448dee90a38719510c3e427944bf8f6b94');
INSERT INTO "journal" VALUES(12,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Kolosi Kula","seats":[{"$phrase":"party.seat","role":{"$phrase":"role.liaison"},"unit":{"$phrase":"unit.redcross"}}]}','',NULL,'','',NULL,0,'607f3a6e07131b5ae6138c97edcdc561029dbff4368c5bb62eb0eabd950fe195');
INSERT INTO "journal" VALUES(13,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',NULL,'','','appointed','{"name":"Test Observer","seats":[{"$phrase":"role.observer"}]}','',NULL,'','',NULL,0,'0416712681df28d84e9ab889387e00a336bf6c33515af7982330d5f16888c951');
INSERT INTO "journal" VALUES(14,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-incident','{"holder":{"$phrase":"role.controller"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','E1','active','a382c2e09d9182935b6f25772e16a625d5af4023b4dead561572f6f342cd8bb3','E1',0,'f234c2b6d52679ba9715df3c337413e44d3681dfdedf493ee61415745c0c46b8');
INSERT INTO "journal" VALUES(15,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','activated','{"mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','TC Test','E1','active','b1f8ec1780114169d40882d09c03d15b5dd8bcf14a47c8c66fac3e0504e5ee1d','E1',0,'2b49c9a10c94a7f7ffc804cda566982a7e85b41c460052026c1bdc7080f8cf08');
INSERT INTO "journal" VALUES(16,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','scheduled','{"item":{"$phrase":"cycle.imt"},"rhythm":{"$phrase":"rhythm.daily","times":["08:00","16:00"]},"next":{"$time":"2027-02-10T03:00:00+00:00"}}','',NULL,'','','E1',0,'225014d3d3f11a8f317ca8e05fe6f1282c46b875e26db9df6544acd64459c730');
INSERT INTO "journal" VALUES(17,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','scheduled','{"item":{"$phrase":"cycle.digest"},"rhythm":{"$phrase":"rhythm.daily","times":["06:00","18:00"]},"next":{"$time":"2027-02-10T05:00:00+00:00"}}','',NULL,'','','E1',0,'3c0d70e6dac8ad3cc52f4194889a198d792ac0828d19090b407f6cc428a3b5b5');
INSERT INTO "journal" VALUES(18,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"unit.control"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K1','unfinished','9fac1118efe313d040a1025e761f7a0b0069e9076af6f0c4207644c1543b63b0','E1',0,'c71fb6abaeeddb7617aef3b73e31de8c2c4771479eb55adfe3599a25d9a27e04');
INSERT INTO "journal" VALUES(19,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},{"$phrase":"checklist.initial"}],"count":14}','','K1','unfinished','9c08192b6ef35ccdece72bf3b9a01cdbe5369029cf1d5aade2afb305f4790b19','E1',0,'af65732fa2e0942b8c817e0b30a3542a142195cc5f86b9f4ba65fe5c6d9f8458');
INSERT INTO "journal" VALUES(20,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"unit.admin"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K2','unfinished','a9ee987ff6d5c5bf0e3ed06063cd3df11c0541d5cdc59a72e96e865a2d17bbf8','E1',0,'a383534ff5af053876b45a8f81f288150ef724f05bdd28ff47a487057c724fbc');
INSERT INTO "journal" VALUES(21,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"}],"count":2}','','K2','unfinished','68f8b4579e1010d2555853b84d0f43872b967c55aff4514fef2046d7f56bf4c2','E1',0,'6ab4ed8658de484c5aeff6c79c9403e7475dd746d86ddb979ea68d7233864d93');
INSERT INTO "journal" VALUES(22,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"unit.communications"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K3','unfinished','e2045f0cc83de3fbb5ad4368e227dc5c5273147d24e8df4d9c46a3b4b6d63840','E1',0,'316b63453e933f4296eaa88793ee3a0f92154bc582d60e8d5894229c8fb8df83');
INSERT INTO "journal" VALUES(23,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},{"$phrase":"checklist.initial"}],"count":14}','','K3','unfinished','50f731b9ee733e18fccb05375a57e55ccbcd621dae50a5e5b80572b4b10501dc','E1',0,'338cbabff8c821fdcc494dba1ce8b183f37e020f733ec6d1ba608da345f0179c');
INSERT INTO "journal" VALUES(24,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"unit.logistics"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K4','unfinished','590378417feeb3730c164c8ec13e2ee4caef5b023c0e6f4df275b2c02d6efb66','E1',0,'61c85214bde5708dc14335dd9a5d743fcdeff2036504f62aa234c24750cccbc5');
INSERT INTO "journal" VALUES(25,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},{"$phrase":"checklist.initial"}],"count":15}','','K4','unfinished','b1e4a0e5dffc383c81a3a0718bf252a6a38629ea6d76e5f3064098680ffe0ac5','E1',0,'98a994d320e28a146b92af4575a47610b08bc54f940d14050983c3bf681465ac');
INSERT INTO "journal" VALUES(26,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"unit.planning"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K5','unfinished','0f7f375ccb2131abd402ffaec697e0dbc9f79d1d1218f41ef3ef05f9555ccf70','E1',0,'0b8b3ba98ca0a511bc94a0ba98bc9e8271ebf6caa62466b4db36d30b26fd5184');
INSERT INTO "journal" VALUES(27,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},{"$phrase":"checklist.initial"}],"count":15}','','K5','unfinished','66dbe85e402b92bc32c914aeb3526ed4c5f876c337f71eac2678000d9ada6351','E1',0,'741490a0e4cee6b5c600d4737bd35a12f298301fd921a242c4e919edbb23585b');
INSERT INTO "journal" VALUES(28,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"unit.operations"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K6','unfinished','128080aae45ef7edd1f90a6a9459e15a0caf82dd6cce7cca2ef781d013c93b97','E1',0,'31dafbad06ffa4fa92444303db4d308bf67bb8d1c55814690246a20ac48b1891');
INSERT INTO "journal" VALUES(29,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},{"$phrase":"checklist.initial"}],"count":12}','','K6','unfinished','da97b91ec36160dd5b106f9e086961e829fb3a84809e60c5285c9d5a419b7b8a','E1',0,'6e610c839b24141358c3dede65eb9ef2aed4171b82a013b9e7bd9c1199aace9c');
INSERT INTO "journal" VALUES(30,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"role.intercluster"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K7','unfinished','e0ad8562e5a6a9cb834b874f851d3e5a72e6a5807ebed2241b40d67e2da19eeb','E1',0,'b87793702ff9f8453f4db6225a5ee3f416673b8f17494498cb86de3227687bee');
INSERT INTO "journal" VALUES(31,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"verbatim","en":"Standby","to":"Tokateu"}],"count":1}','','K7','unfinished','436f9aa4278e0bf4209bd8244dc5dddf9290362d353ad81be6d19721420c9f9f','E1',0,'88a3d3255d88d69f7a10ae32c5bc66ca95ce21b49310f0a030bda2c7643cc4de');
INSERT INTO "journal" VALUES(32,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','new-checklist','{"holder":{"$phrase":"role.safety"},"precedence":{"$phrase":"precedence.priority"}}','TC Test','K8','unfinished','7961429a6c1dc4a9ed9b457247b8e4199adf86d83e6c49ef5cf5ba53f47531db','E1',0,'354469aed4508cf5dae2a88bb50b5eada9f4ad35f15f54391a169afeef8c6251');
INSERT INTO "journal" VALUES(33,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','checklist-issued','{"lists":[{"$phrase":"checklist.initial"}],"count":8}','','K8','unfinished','eba3a2a34630e18e8bda91ad04c133e676dd9a319c368a2cf92b322fe2b84f3e','E1',0,'93420abe689d0704f1cd76cd7857efe5bfaa3b95d6e9b2f627cb0dc3ce7b4b3a');
INSERT INTO "journal" VALUES(34,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','climbed','{"holder":{"$phrase":"unit.admin"},"reached":{"$phrase":"role.response-manager"}}','','K2','unfinished','68f8b4579e1010d2555853b84d0f43872b967c55aff4514fef2046d7f56bf4c2','E1',0,'5f3719dfa1239eb6dc06ad55a64503c38466645ef64eceef629692e786eec7d7');
INSERT INTO "journal" VALUES(35,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',1,'Test Director','telegram','scheduled','{"item":{"$phrase":"cycle.sitrep"},"rhythm":{"$phrase":"rhythm.every","interval":{"$seconds":86400.0}},"next":{"$time":"2027-02-10T20:00:00+00:00"}}','',NULL,'','','E1',0,'e906d935d9a2e0a0184cb68463df1af758ec53c50f4349bd29e01a14d84d1681');
INSERT INTO "journal" VALUES(36,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',12,'Test Kolosi Kula','telegram','new-message','{"holder":{"$phrase":"unit.operations"},"precedence":{"$phrase":"precedence.immediate"}}','Kuo holo ʻa e fale ʻi Māʻufanga','M1','filed','4a8a6fae519cb9820d9547030e11f064eb8756fec06ea012227389738977b49f','E1',0,'34d1ce5ea7fe0d3c647b41f375c5d8df578348346e38c137e872b853a9b3c22f');
INSERT INTO "journal" VALUES(37,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',12,'Test Kolosi Kula','telegram','attached','{"kind":{"$phrase":"file.photo"}}','roof.jpg','M1','filed','68d88426cdf139e4676f950ed551ed332abbf4bce579bf61d5e98ccb51fe7c6c','E1',0,'3ce77da457aafd9ee4b936ba05d6716dfdd98d14fda3249cb5cfa3161f16de4a');
INSERT INTO "journal" VALUES(38,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',5,'Test Operations','telegram','new-task','{"holder":{"$phrase":"unit.logistics"},"precedence":{"$phrase":"precedence.priority"}}','Send 40 tarpaulins','T1','assigned','087705ea606da7aeee75e3cea43df8c8cb2d77cf6c6c6d1471c6887fa07a03a8','E1',0,'011f5dfdaa45738219a5a255e1524b353fd9152589e3b784171ce3edf73c946b');
INSERT INTO "journal" VALUES(39,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',6,'Test Logistics','telegram','acknowledged','{}','','T1','acknowledged','d479d1927d0d66f34b4b290b40660b7b189d809ba4465c5b2154f3234d9b59b5','E1',0,'f35635bafe82e20655b032ad2a111b1d69b7f6134be668b3b5f9bef23a6e733a');
INSERT INTO "journal" VALUES(40,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',6,'Test Logistics','telegram','new-request','{"holder":{"$phrase":"role.controller"},"precedence":{"$phrase":"precedence.priority"}}','200 litres of diesel','R1','pending','223989fa23941418ac5a2d402f9726b30f9408ff5ea43b9cf3b6b34a8e636355','E1',0,'e40853d4e1dfc29008a3abe35a8d160f719b69de2b9e6a68e88eabd511f5cde1');
INSERT INTO "journal" VALUES(41,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',2,'Test Controller','telegram','approved','{"authority":{"$phrase":"authority.own","seat":{"$phrase":"role.controller"}}}','','R1','approved','d6c8cdbf3c4c87f56dec1c93d80cf752307e836234fd5bb27da0e5d6b4696728','E1',0,'016ecd7bc4d9282f62ed141ea849974a08338b1b12dd8b4f138081f406382562');
INSERT INTO "journal" VALUES(42,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000',11,'Test Police','telegram','new-update','{"holder":{"$phrase":"unit.police"},"precedence":{"$phrase":"precedence.routine"}}','Damage: ʻEua injured=4 certainty=estimated','U1','logged','22cc82a44f506b97d1aef7f0c31007c33ed1c2031e63bf037567e53b92bcf1cf','E1',0,'a2284f220d11c367a8ea937e0fbb1aca7ea2c907aac5f73164cd6211ec775663');
CREATE TABLE keywords (
	number INTEGER NOT NULL, 
	ref VARCHAR NOT NULL, 
	words VARCHAR NOT NULL, 
	PRIMARY KEY (number)
);
INSERT INTO "keywords" VALUES(14,'E1','&1|?c?est$irector');
INSERT INTO "keywords" VALUES(18,'K1',',1|?c?est$irector');
INSERT INTO "keywords" VALUES(20,'K2',',2|?c?est$irector');
INSERT INTO "keywords" VALUES(22,'K3',',3|?c?est$irector');
INSERT INTO "keywords" VALUES(24,'K4',',4|?c?est$irector');
INSERT INTO "keywords" VALUES(26,'K5',',5|?c?est$irector');
INSERT INTO "keywords" VALUES(28,'K6',',6|?c?est$irector');
INSERT INTO "keywords" VALUES(30,'K7',',7|?c?est$irector');
INSERT INTO "keywords" VALUES(32,'K8',',8|?c?est$irector');
INSERT INTO "keywords" VALUES(36,'M1','.1|,uo)olo!&''ale*.aufanga?est,olosi,ula=oof+pg');
INSERT INTO "keywords" VALUES(38,'T1','?1|>end 40?arpaulins?est:perations');
INSERT INTO "keywords" VALUES(40,'R1','=1| 200-itres:f$iesel?est-ogistics');
INSERT INTO "keywords" VALUES(42,'U1','@1|$amage&ua*njured 4#ertainty&stimated?est;olice');
CREATE TABLE linked_group (
	address VARCHAR NOT NULL, 
	audience VARCHAR NOT NULL, 
	title VARCHAR NOT NULL, 
	language VARCHAR NOT NULL, 
	reachable BOOLEAN NOT NULL, 
	PRIMARY KEY (address)
);
INSERT INTO "linked_group" VALUES('telegram:-14','audience:imt','','',1);
INSERT INTO "linked_group" VALUES('telegram:-15','unit:operations','','',1);
INSERT INTO "linked_group" VALUES('telegram:-16','unit:logistics','','',1);
CREATE TABLE outbox (
	id INTEGER NOT NULL, 
	chat VARCHAR NOT NULL, 
	party VARCHAR NOT NULL, 
	lane VARCHAR NOT NULL, 
	rank INTEGER NOT NULL, 
	"view" VARCHAR NOT NULL, 
	says TEXT NOT NULL, 
	quote VARCHAR NOT NULL, 
	extras TEXT, 
	ref VARCHAR, 
	subject VARCHAR NOT NULL, 
	exercise BOOLEAN NOT NULL, 
	message_id VARCHAR NOT NULL, 
	remainder TEXT, 
	state VARCHAR NOT NULL, 
	error VARCHAR NOT NULL, 
	created_at DATETIME NOT NULL, 
	due_at DATETIME, 
	expires_at DATETIME, 
	sent_at DATETIME, 
	PRIMARY KEY (id)
);
INSERT INTO "outbox" VALUES(1,'telegram:2','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(2,'telegram:10','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(3,'telegram:11','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(4,'telegram:8','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(5,'telegram:-16','unit:logistics','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(6,'telegram:7','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(7,'telegram:-15','unit:operations','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(8,'telegram:3','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(9,'telegram:4','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(10,'telegram:5','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(11,'telegram:6','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(12,'telegram:9','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(13,'telegram:12','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(14,'telegram:13','audience:all','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(15,'telegram:-14','audience:imt','urgent',1,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','',NULL,'E1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(16,'telegram:1','','ordinary',2,'line','{"$phrase":"event.activated","ref":"E1","by":"Test Director","mode":{"$phrase":"verbatim","en":"Standby","to":"Tokateu (Standby)"},"name":"TC Test"}','','{"rows":[[{"$phrase":"activation.tell-yourself"},[{"$phrase":"verbatim","en":"Minister for MEIDECC","to":"Minisitā ʻo e MEIDECC"},{"$phrase":"verbatim","en":"NDRMC","to":"NDRMC"},{"$phrase":"unit.admin"},{"$phrase":"unit.shelter"},{"$phrase":"unit.hmaf"},{"$phrase":"unit.fire"},{"$phrase":"unit.eua"},{"$phrase":"unit.haapai"},{"$phrase":"unit.vavau"},{"$phrase":"unit.niuatoputapu"},{"$phrase":"unit.niuafoou"}]]]}','E1','',0,'17',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(17,'telegram:1','','ordinary',2,'line','{"$phrase":"activation.ask-grounds","ref":"E1","body":{"$phrase":"verbatim","en":"NDRMC","to":"NDRMC"}}','','{"buttons":[[[{"$phrase":"button.grounds"},"/grounds"]]]}','E1','',0,'17',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(18,'telegram:1','unit:control','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(19,'telegram:2','unit:control','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(20,'telegram:3','unit:control','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(21,'telegram:4','unit:control','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(22,'telegram:8','unit:communications','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K3','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(23,'telegram:-16','unit:logistics','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K4','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(24,'telegram:7','unit:planning','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K5','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(25,'telegram:-15','unit:operations','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K6','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(26,'telegram:10','seat:intercluster','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K7','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(27,'telegram:4','seat:safety','ordinary',3,'card','{"$phrase":"card"}','',NULL,'K8','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(28,'telegram:3','seat:response-manager','ordinary',3,'reminder','{"$phrase":"chase.unreachable","ref":"K2","holder":{"$phrase":"unit.admin"},"waited":{"$seconds":0.0},"due":{"$time":"2027-02-10T02:00:00+00:00"}}','',NULL,'K2','K2 ticks',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(29,'telegram:1','','ordinary',2,'line','{"$phrase":"checklist.passed-up","holders":[{"$phrase":"unit.admin"}],"reached":[{"$phrase":"role.response-manager"}]}','',NULL,'E1','',0,'17',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(30,'telegram:12','','urgent',1,'receipt','{"$phrase":"receipt.message","ref":"M1","precedence":{"$phrase":"precedence.immediate"},"holder":[{"$phrase":"unit.operations"},{"$phrase":"role.response-manager"}]}','',NULL,'M1','',0,'48',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(31,'telegram:3','seat:response-manager','urgent',1,'card','{"$phrase":"card"}','',NULL,'M1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(32,'telegram:-15','unit:operations','urgent',1,'card','{"$phrase":"card"}','',NULL,'M1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(33,'telegram:-15','unit:operations','files',1,'attachment','{"$phrase":"file.of","ref":"M1","kind":{"$phrase":"file.photo"},"id":1}','',NULL,'M1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(34,'telegram:3','seat:response-manager','files',1,'attachment','{"$phrase":"file.of","ref":"M1","kind":{"$phrase":"file.photo"},"id":1}','',NULL,'M1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(35,'telegram:5','','ordinary',2,'receipt','{"$phrase":"receipt.task","ref":"T1","precedence":{"$phrase":"precedence.priority"},"holder":{"$phrase":"unit.logistics"},"due":null}','',NULL,'T1','',0,'55',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(36,'telegram:-16','unit:logistics','ordinary',3,'card','{"$phrase":"card"}','',NULL,'T1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(37,'telegram:-16','','ordinary',5,'edit','{"$phrase":"card"}','',NULL,'T1','edit 58',0,'58',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(38,'telegram:6','','ordinary',2,'event','{"$phrase":"event.acknowledged","ref":"T1","by":"Test Logistics"}','',NULL,'T1','',0,'59',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(39,'telegram:5','person:5','ordinary',3,'event','{"$phrase":"event.acknowledged","ref":"T1","by":"Test Logistics"}','',NULL,'T1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(40,'telegram:6','','ordinary',2,'receipt','{"$phrase":"receipt.request","ref":"R1","precedence":{"$phrase":"precedence.priority"},"holder":{"$phrase":"role.controller"}}','',NULL,'R1','',0,'63',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(41,'telegram:-14','groups:audience:imt','urgent',1,'card','{"$phrase":"card"}','',NULL,'R1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(42,'telegram:2','seat:controller','urgent',1,'card','{"$phrase":"card"}','',NULL,'R1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(43,'telegram:-14','','ordinary',5,'edit','{"$phrase":"card"}','',NULL,'R1','edit 65',0,'65',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(44,'telegram:2','','ordinary',5,'edit','{"$phrase":"card"}','',NULL,'R1','edit 66',0,'66',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(45,'telegram:2','','ordinary',2,'event','{"$phrase":"event.approved","ref":"R1","by":"Test Controller","authority":{"$phrase":"authority.own","seat":{"$phrase":"role.controller"}}}','',NULL,'R1','',0,'68',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(46,'telegram:6','person:6','ordinary',3,'event','{"$phrase":"event.approved","ref":"R1","by":"Test Controller","authority":{"$phrase":"authority.own","seat":{"$phrase":"role.controller"}}}','',NULL,'R1','',0,'',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
INSERT INTO "outbox" VALUES(47,'telegram:11','','ordinary',2,'line','{"$phrase":"board.updated","ref":"U1","board":{"$phrase":"verbatim","en":"Damage","to":"Maumau"},"name":"ʻEua","by":"Test Police"}','','{"rows":[[{"$phrase":"verbatim","en":"Injured","to":"Lavea"},"4"],[{"$phrase":"verbatim","en":"Certainty","to":"Fakapapau"},{"$phrase":"verbatim","en":"estimated","to":"fakafuofua"}]]}','U1','',0,'72',NULL,'sent','','2027-02-09 20:00:00.000000',NULL,NULL,'2027-02-09 20:00:00.000000');
CREATE TABLE person (
	id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	phone VARCHAR NOT NULL, 
	language VARCHAR NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "person" VALUES(1,'Test Director','','en');
INSERT INTO "person" VALUES(2,'Test Controller','','en');
INSERT INTO "person" VALUES(3,'Test Response','','en');
INSERT INTO "person" VALUES(4,'Test Safety','','en');
INSERT INTO "person" VALUES(5,'Test Operations','','en');
INSERT INTO "person" VALUES(6,'Test Logistics','','en');
INSERT INTO "person" VALUES(7,'Test Planning','','en');
INSERT INTO "person" VALUES(8,'Test Comms','','en');
INSERT INTO "person" VALUES(9,'Test Officer','','en');
INSERT INTO "person" VALUES(10,'Test Intercluster','','en');
INSERT INTO "person" VALUES(11,'Test Police','','en');
INSERT INTO "person" VALUES(12,'Test Kolosi Kula','','to');
INSERT INTO "person" VALUES(13,'Test Observer','','en');
CREATE TABLE place (
	"key" VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	also TEXT NOT NULL, 
	within VARCHAR NOT NULL, 
	latitude FLOAT, 
	longitude FLOAT, 
	same_as VARCHAR NOT NULL, 
	PRIMARY KEY ("key")
);
CREATE TABLE posted (
	chat VARCHAR NOT NULL, 
	message_id VARCHAR NOT NULL, 
	refs TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	card_of VARCHAR, 
	asks INTEGER, 
	PRIMARY KEY (chat, message_id)
);
INSERT INTO "posted" VALUES('telegram:2','19','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:10','20','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:11','21','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:8','22','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:-16','23','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:7','24','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:-15','25','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:3','26','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:4','27','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:5','28','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:6','29','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:9','30','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:12','31','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:13','32','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:-14','33','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:1','34','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:2','35','["K1"]',1,'K1',NULL);
INSERT INTO "posted" VALUES('telegram:3','36','["K1"]',1,'K1',NULL);
INSERT INTO "posted" VALUES('telegram:4','37','["K1"]',1,'K1',NULL);
INSERT INTO "posted" VALUES('telegram:8','38','["K3"]',1,'K3',NULL);
INSERT INTO "posted" VALUES('telegram:-16','39','["K4"]',1,'K4',NULL);
INSERT INTO "posted" VALUES('telegram:7','40','["K5"]',1,'K5',NULL);
INSERT INTO "posted" VALUES('telegram:-15','41','["K6"]',1,'K6',NULL);
INSERT INTO "posted" VALUES('telegram:10','42','["K7"]',1,'K7',NULL);
INSERT INTO "posted" VALUES('telegram:1','43','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:4','44','["K8"]',1,'K8',NULL);
INSERT INTO "posted" VALUES('telegram:3','45','["K2"]',1,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:1','46','["E1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:1','47','["K1"]',1,'K1',NULL);
INSERT INTO "posted" VALUES('telegram:12','50','["M1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:3','51','["M1"]',1,'M1',NULL);
INSERT INTO "posted" VALUES('telegram:-15','52','["M1"]',1,'M1',NULL);
INSERT INTO "posted" VALUES('telegram:-15','53','["M1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:3','54','["M1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:5','57','["T1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:-16','58','["T1"]',1,'T1',NULL);
INSERT INTO "posted" VALUES('telegram:6','61','["T1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:5','62','["T1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:-14','65','["R1"]',1,'R1',NULL);
INSERT INTO "posted" VALUES('telegram:2','66','["R1"]',1,'R1',NULL);
INSERT INTO "posted" VALUES('telegram:6','67','["R1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:2','70','["R1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:6','71','["R1"]',0,NULL,NULL);
INSERT INTO "posted" VALUES('telegram:11','74','["U1"]',0,NULL,NULL);
CREATE TABLE record (
	ref VARCHAR NOT NULL, 
	kind VARCHAR NOT NULL, 
	number INTEGER NOT NULL, 
	section_number VARCHAR, 
	status VARCHAR NOT NULL, 
	open BOOLEAN NOT NULL, 
	precedence INTEGER NOT NULL, 
	text VARCHAR NOT NULL, 
	author_id INTEGER, 
	holder VARCHAR NOT NULL, 
	parent VARCHAR, 
	source VARCHAR, 
	version INTEGER NOT NULL, 
	incident VARCHAR, 
	exercise BOOLEAN NOT NULL, 
	due_at DATETIME, 
	sent_at DATETIME NOT NULL, 
	filed_at DATETIME NOT NULL, 
	details TEXT NOT NULL, 
	PRIMARY KEY (ref)
);
INSERT INTO "record" VALUES('E1','E',1,NULL,'active',0,2,'TC Test',1,'seat:controller',NULL,'telegram:1 17',1,'E1',0,NULL,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"practice":false,"mode":"standby"}');
INSERT INTO "record" VALUES('K1','K',1,NULL,'unfinished',1,2,'TC Test',NULL,'unit:control',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["control"],"list":"standby","position":1,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Check that a standby trigger is met","to":"Fakapapauʻi ʻoku ʻi ai ha ʻuhinga ke tokateu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"standby","position":2,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Tell the Minister, NDRMC, staff, islands and partners","to":"Fakahā ki he Minisitā, NDRMC, kau ngāue, ngaahi motu mo e hoa ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"standby","position":3,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Activate the island EOCs needed","to":"Fakangāue ʻa e ngaahi EOC ʻi motu ʻoku fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"standby","position":4,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Call in the first shift","to":"Ui mai ʻa e kau ngāue ʻuluaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"standby","position":5,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Set shifts, IMT meetings and handover times","to":"Fokotuʻu ʻa e taimi ngāue, fakataha IMT mo e fetongi"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"standby","position":7,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"See that the four core functions are staffed","to":"Fakapapauʻi ʻoku ʻi ai ha kau ngāue ʻi he vaʻa tefito ʻe 4"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control","operations","logistics","communications","planning"],"list":"standby","position":16,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Open the operations, communications and function logs","to":"Kamata ʻa e tohinoa ngāue, fetuʻutaki mo e vaʻa takitaha"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":1,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Confirm the mode","to":"Fakapapauʻi ʻa e tuʻunga ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":2,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Alert NDRMO staff and bring in the first shift","to":"Fakahā ki he kau ngāue NDRMO pea ʻomai ʻa e kau ngāue ʻuluaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":3,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set the first objectives and priorities","to":"Fokotuʻu ʻa e ʻuluaki ngaahi taumuʻa"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":4,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Give the first briefing","to":"Fai ʻa e ʻuluaki fakahinohino"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":5,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Form the IMT and set its first meeting","to":"Fokotuʻu ʻa e IMT mo ʻene ʻuluaki fakataha"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":6,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Chair that first IMT meeting","to":"Sea ʻi he ʻuluaki fakataha IMT"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control"],"list":"initial-control","position":7,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Arrange an emergency declaration, if needed","to":"Teuteuʻi hano talaki ʻo e tuʻunga fakafokifā, ʻo ka fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K2','K',2,NULL,'unfinished',1,2,'TC Test',NULL,'unit:admin',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["admin"],"list":"standby","position":6,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Roster 72 hours in 8-hour shifts","to":"Faʻu ha lisi ngāue houa ʻe 72, taki houa ʻe 8"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics","admin"],"list":"standby","position":9,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Check the centre''s water, power, fuel and food","to":"Sivi ʻa e vai, ʻuhila, lolo mo e meʻakai ʻa e senitā"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K3','K',3,NULL,'unfinished',1,2,'TC Test',NULL,'unit:communications',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["communications"],"list":"standby","position":8,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Test the links; agree call times with the islands","to":"Sivi ʻa e fetuʻutaki; alea ʻa e taimi ui mo e ngaahi motu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"standby","position":11,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Draft and schedule public advice in both languages","to":"Faʻu mo fakataimi ʻa e faleʻi ki he kakai ʻi he lea ʻe 2"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"standby","position":15,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Pass official warnings to the public","to":"Fakahā ki he kakai ʻa e ngaahi fakatokanga fakaʻofisiale"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control","operations","logistics","communications","planning"],"list":"standby","position":16,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Open the operations, communications and function logs","to":"Kamata ʻa e tohinoa ngāue, fetuʻutaki mo e vaʻa takitaha"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":1,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Go to Control''s first briefing","to":"Kau ki he ʻuluaki fakahinohino ʻa e Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":2,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Learn the situation","to":"ʻIloʻi ʻa e tūkunga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":3,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Get the staff you need","to":"Maʻu ʻa e kau ngāue ʻoku fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":4,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Agree who does what","to":"Vahevahe ʻa e ngaahi lakanga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":5,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set up your filing","to":"Fokotuʻu ʻa e founga faile"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":6,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Test the equipment","to":"Sivi ʻa e nāunau fetuʻutaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":7,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set the rules for messages in and out","to":"Fokotuʻu ʻa e founga ki he pōpoaki hū mai mo e hū atu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":8,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Open the Communications Log","to":"Kamata ʻa e Tohinoa Fetuʻutaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":9,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set your daily timetable","to":"Fokotuʻu ʻa e taimi tēpile fakaʻaho"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["communications"],"list":"initial-communications","position":10,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Take up your tasks from Operations","to":"Kamata ʻa e ngaahi fatongia mei he Vaʻa Fakahoko Ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T08:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K4','K',4,NULL,'unfinished',1,2,'TC Test',NULL,'unit:logistics',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["logistics","admin"],"list":"standby","position":9,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Check the centre''s water, power, fuel and food","to":"Sivi ʻa e vai, ʻuhila, lolo mo e meʻakai ʻa e senitā"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"standby","position":14,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Ready the relief warehouse","to":"Teuteuʻi ʻa e fale tukuʻanga nāunau"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control","operations","logistics","communications","planning"],"list":"standby","position":16,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Open the operations, communications and function logs","to":"Kamata ʻa e tohinoa ngāue, fetuʻutaki mo e vaʻa takitaha"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":1,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Go to Control''s first briefing","to":"Kau ki he ʻuluaki fakahinohino ʻa e Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":2,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Learn the situation","to":"ʻIloʻi ʻa e tūkunga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":3,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Get the staff you need","to":"Maʻu ʻa e kau ngāue ʻoku fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":4,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Start the logistics cluster, if the Controller asks","to":"Kamata ʻa e kulupu nāunau, ʻo ka kole ʻe he Pule Fakalūkufua"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":5,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Schedule cluster meetings, about every 48 hours","to":"Fakataimi ʻa e fakataha ʻa e kulupu, ʻi he houa ʻe 48 kotoa"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":6,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Name warehouse, transport and procurement officers","to":"Fili ʻa e ʻōfisa tukuʻanga nāunau, fetuku mo e fakatau"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":7,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set up your filing","to":"Fokotuʻu ʻa e founga faile"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":8,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Check how ready warehouses are, nationwide","to":"Vakaiʻi ʻa e mateuteu ʻa e ngaahi tukuʻanga nāunau ʻi he fonua"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":9,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Make contact with Operations","to":"Fetuʻutaki ki he Vaʻa Fakahoko Ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":10,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Start tracking resources; update the wall display","to":"Kamata lekooti ʻa e nāunau; fakafoʻou ʻa e papa fakamatala"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":11,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set your daily timetable","to":"Fokotuʻu ʻa e taimi tēpile fakaʻaho"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["logistics"],"list":"initial-logistics","position":12,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Take up your tasks from Operations","to":"Kamata ʻa e ngaahi fatongia mei he Vaʻa Fakahoko Ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K5','K',5,NULL,'unfinished',1,2,'TC Test',NULL,'unit:planning',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["planning"],"list":"standby","position":10,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Gather what is known; start the daily SitRep","to":"Tānaki ʻa e fakamatala; kamata ʻa e SitRep fakaʻaho"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning","operations"],"list":"standby","position":12,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Draft the initial action plan","to":"Faʻu ʻa e ʻuluaki palani ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control","operations","logistics","communications","planning"],"list":"standby","position":16,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Open the operations, communications and function logs","to":"Kamata ʻa e tohinoa ngāue, fetuʻutaki mo e vaʻa takitaha"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":1,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Go to Control''s first briefing","to":"Kau ki he ʻuluaki fakahinohino ʻa e Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":2,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Learn the situation","to":"ʻIloʻi ʻa e tūkunga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":3,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Get the staff you need","to":"Maʻu ʻa e kau ngāue ʻoku fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":4,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Name planning, intelligence and GIS officers","to":"Fili ʻa e ʻōfisa palani, fakamatala mo e GIS"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":5,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Ask UN-SPIDER for the Space Charter, if needed","to":"Kole ki he UN-SPIDER ʻa e Space Charter, ʻo ka fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":6,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set up your filing","to":"Fokotuʻu ʻa e founga faile"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":7,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set times for SitReps and action plans","to":"Fokotuʻu ʻa e taimi ʻo e SitRep mo e palani ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":8,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Start the initial action plan when Control directs","to":"Kamata ʻa e ʻuluaki palani ngāue ʻo ka tuʻutuʻuni ʻe he Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":9,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Start the SitRep when Control directs","to":"Kamata ʻa e SitRep ʻo ka tuʻutuʻuni ʻe he Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":10,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set your daily timetable","to":"Fokotuʻu ʻa e taimi tēpile fakaʻaho"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":11,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Start organising the initial damage assessment","to":"Kamata fokotuʻutuʻu ʻa e ʻuluaki saveaʻi ʻo e maumau"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["planning"],"list":"initial-planning","position":12,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Take up your tasks from Operations","to":"Kamata ʻa e ngaahi fatongia mei he Vaʻa Fakahoko Ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K6','K',6,NULL,'unfinished',1,2,'TC Test',NULL,'unit:operations',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["planning","operations"],"list":"standby","position":12,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Draft the initial action plan","to":"Faʻu ʻa e ʻuluaki palani ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["control","operations","logistics","communications","planning"],"list":"standby","position":16,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Open the operations, communications and function logs","to":"Kamata ʻa e tohinoa ngāue, fetuʻutaki mo e vaʻa takitaha"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":1,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Go to Control''s first briefing","to":"Kau ki he ʻuluaki fakahinohino ʻa e Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":2,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Learn the situation","to":"ʻIloʻi ʻa e tūkunga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":3,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Get the staff you need","to":"Maʻu ʻa e kau ngāue ʻoku fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":4,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set up your filing","to":"Fokotuʻu ʻa e founga faile"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":5,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Judge whether liaison officers are needed","to":"Vakaiʻi pe ʻoku fiemaʻu ha kau ʻōfisa fehokotaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":6,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Discuss clusters with the Intercluster Coordinator","to":"Talanoa mo e Kōʻotineita ʻo e Ngaahi Kulupu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":7,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Open the Master Operations Log","to":"Kamata ʻa e Tohinoa Ngāue Lahi"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":8,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Open the tasking log","to":"Kamata ʻa e tohinoa ʻo e ngaahi fatongia"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":9,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Choose the liaisons with the Response Manager","to":"Fili ʻa e kau fehokotaki mo e Pule Tokoni Fakatamaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["operations"],"list":"initial-operations","position":10,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Invite those liaison officers","to":"Fakaafeʻi ʻa e kau ʻōfisa fehokotaki ko ia"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K7','K',7,NULL,'unfinished',1,2,'TC Test',NULL,'seat:intercluster',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["intercluster"],"list":"standby","position":13,"title":{"$phrase":"verbatim","en":"Standby","to":"Tokateu"},"text":{"$phrase":"verbatim","en":"Convene the intercluster committee; ready the clusters","to":"Ui ʻa e kōmiti ʻo e ngaahi kulupu; teuteuʻi ʻa e ngaahi kulupu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('K8','K',8,NULL,'unfinished',1,2,'TC Test',NULL,'seat:safety',NULL,NULL,1,'E1',0,'2027-02-10 02:00:00.000000','2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"items":[{"units":["safety"],"list":"initial-safety","position":1,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Go to Control''s first briefing","to":"Kau ki he ʻuluaki fakahinohino ʻa e Vaʻa Pule"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":2,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Learn the situation","to":"ʻIloʻi ʻa e tūkunga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":3,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Get the staff you need","to":"Maʻu ʻa e kau ngāue ʻoku fiemaʻu"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":4,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Agree who does what","to":"Vahevahe ʻa e ngaahi lakanga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":5,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Set up your filing","to":"Fokotuʻu ʻa e founga faile"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":6,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Start the roster with Admin and Finance","to":"Kamata ʻa e lisi ngāue mo e Vaʻa ʻOfisi mo e Paʻanga"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":7,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Open the risk register","to":"Kamata ʻa e lisi ʻo e ngaahi fakatuʻutāmaki"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null},{"units":["safety"],"list":"initial-safety","position":8,"title":{"$phrase":"checklist.initial"},"text":{"$phrase":"verbatim","en":"Take up your tasks from Operations","to":"Kamata ʻa e ngaahi fatongia mei he Vaʻa Fakahoko Ngāue"},"begin_only":false,"sent_at":{"$time":"2027-02-09T20:00:00+00:00"},"filed_at":{"$time":"2027-02-09T20:00:00+00:00"},"due_at":{"$time":"2027-02-10T02:00:00+00:00"},"chase_every":{"$seconds":7200.0},"ticked_by":"","ticked_at":null}],"acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('M1','M',1,NULL,'filed',1,1,'Kuo holo ʻa e fale ʻi Māʻufanga',12,'unit:operations',NULL,'telegram:12 48',1,'E1',0,NULL,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"medium":"telegram","attachments":1}');
INSERT INTO "record" VALUES('T1','T',1,NULL,'acknowledged',1,2,'Send 40 tarpaulins',5,'unit:logistics',NULL,'telegram:5 55',1,'E1',0,NULL,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"acknowledged_by":"Test Logistics","acknowledged_at":{"$time":"2027-02-09T20:00:00+00:00"},"status_by":"Test Logistics","status_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('R1','R',1,NULL,'approved',0,2,'200 litres of diesel',6,'seat:controller',NULL,'telegram:6 63',1,'E1',0,NULL,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"status_by":"Test Controller","status_at":{"$time":"2027-02-09T20:00:00+00:00"},"authority":{"$phrase":"authority.own","seat":{"$phrase":"role.controller"}},"decided_by":"Test Controller","decided_at":{"$time":"2027-02-09T20:00:00+00:00"}}');
INSERT INTO "record" VALUES('U1','U',1,NULL,'logged',0,3,'Damage: ʻEua injured=4 certainty=estimated',11,'unit:police',NULL,'telegram:11 72',1,'E1',0,NULL,'2027-02-09 20:00:00.000000','2027-02-09 20:00:00.000000','{"board":"damage","subject":"eua","name":"ʻEua","values":{"injured":4,"certainty":"estimated"}}');
CREATE TABLE schedule (
	job VARCHAR NOT NULL, 
	subject VARCHAR NOT NULL, 
	rhythm TEXT NOT NULL, 
	lead FLOAT NOT NULL, 
	due_at DATETIME NOT NULL, 
	PRIMARY KEY (job, subject)
);
INSERT INTO "schedule" VALUES('imt','','{"daily":["08:00:00","16:00:00"]}',0.0,'2027-02-10 03:00:00.000000');
INSERT INTO "schedule" VALUES('imt-agenda','','{"daily":["08:00:00","16:00:00"]}',900.0,'2027-02-10 02:45:00.000000');
INSERT INTO "schedule" VALUES('digest','','{"daily":["06:00:00","18:00:00"]}',0.0,'2027-02-10 05:00:00.000000');
INSERT INTO "schedule" VALUES('staffing-check','E1','{"once":{"$time":"2027-02-09T21:00:00+00:00"}}',0.0,'2027-02-09 21:00:00.000000');
INSERT INTO "schedule" VALUES('sitrep','','{"every":{"$seconds":86400.0},"start":{"$time":"2027-02-09T20:00:00+00:00"}}',0.0,'2027-02-10 20:00:00.000000');
INSERT INTO "schedule" VALUES('sitrep-input','','{"every":{"$seconds":86400.0},"start":{"$time":"2027-02-09T20:00:00+00:00"}}',10800.0,'2027-02-10 17:00:00.000000');
CREATE TABLE sent_text (
	id VARCHAR NOT NULL, 
	chat VARCHAR NOT NULL, 
	row_ids TEXT NOT NULL, 
	rank INTEGER NOT NULL, 
	segments INTEGER NOT NULL, 
	accepted BOOLEAN NOT NULL, 
	outcome VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE shared_file (
	path VARCHAR NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (path)
);
CREATE TABLE shift (
	id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	unit VARCHAR NOT NULL, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	status VARCHAR NOT NULL, 
	incident VARCHAR, 
	exercise BOOLEAN NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE sign_in (
	number INTEGER NOT NULL, 
	digest VARCHAR NOT NULL, 
	person_id INTEGER NOT NULL, 
	vouched_by INTEGER, 
	device VARCHAR NOT NULL, 
	began_at DATETIME NOT NULL, 
	seen_at DATETIME NOT NULL, 
	PRIMARY KEY (number), 
	FOREIGN KEY(person_id) REFERENCES person (id), 
	UNIQUE (digest)
);
CREATE TABLE sign_in_code (
	digest VARCHAR NOT NULL, 
	person_id INTEGER NOT NULL, 
	vouched_by INTEGER, 
	expires_at DATETIME NOT NULL, 
	PRIMARY KEY (digest), 
	FOREIGN KEY(person_id) REFERENCES person (id)
);
CREATE TABLE web_line (
	id INTEGER NOT NULL, 
	chat VARCHAR NOT NULL, 
	revision INTEGER NOT NULL, 
	sender VARCHAR NOT NULL, 
	"key" VARCHAR, 
	text VARCHAR NOT NULL, 
	body TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE ("key")
);
CREATE INDEX ix_attachment_copy_state ON attachment (copy_state);
CREATE INDEX ix_attachment_due_at ON attachment (due_at);
CREATE INDEX ix_attachment_ref ON attachment (ref);
CREATE INDEX ix_chase_climbed_to ON chase (climbed_to);
CREATE INDEX ix_chase_due_at ON chase (due_at);
CREATE INDEX ix_duty_ends_at ON duty (ends_at);
CREATE INDEX figure_by_board ON figure (board, incident);
CREATE INDEX ix_figure_ref ON figure (ref);
CREATE INDEX inbox_by_message ON inbox (chat, message_id);
CREATE INDEX inbox_queue ON inbox (state, rank, id);
CREATE INDEX ix_inbox_album ON inbox (album);
CREATE INDEX ix_journal_at ON journal (at);
CREATE INDEX ix_journal_incident ON journal (incident);
CREATE INDEX ix_journal_ref ON journal (ref);
CREATE INDEX ix_outbox_due_at ON outbox (due_at);
CREATE INDEX ix_outbox_ref ON outbox (ref);
CREATE INDEX ix_outbox_sent_at ON outbox (sent_at);
CREATE INDEX outbox_queue ON outbox (state, chat, lane, rank, id);
CREATE INDEX ix_posted_card_of ON posted (card_of);
CREATE INDEX ix_record_filed_at ON record (filed_at);
CREATE INDEX ix_record_incident ON record (incident);
CREATE INDEX ix_record_parent ON record (parent);
CREATE INDEX ix_record_section_number ON record (section_number);
CREATE INDEX ix_record_source ON record (source);
CREATE INDEX open_by_author ON record (open, author_id, precedence, filed_at);
CREATE INDEX open_by_deadline ON record (open, exercise, kind, due_at);
CREATE INDEX open_by_holder ON record (open, holder, precedence, filed_at);
CREATE INDEX open_by_kind ON record (open, exercise, kind, precedence, filed_at);
CREATE INDEX open_by_status ON record (open, exercise, status, precedence, filed_at);
CREATE UNIQUE INDEX record_by_kind ON record (kind, number);
CREATE INDEX ix_schedule_due_at ON schedule (due_at);
CREATE INDEX ix_sent_text_at ON sent_text (at);
CREATE INDEX ix_shift_person_id ON shift (person_id);
CREATE INDEX ix_shift_status ON shift (status);
CREATE INDEX ix_web_line_chat ON web_line (chat);
CREATE INDEX ix_web_line_revision ON web_line (revision);
COMMIT;
